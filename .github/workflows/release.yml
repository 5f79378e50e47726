# Builds the binaries for a version's tag, and attaches them to its release.
name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v7
      - name: Build
        run: cargo build --release --locked
      - name: Try it
        run: |
          target/release/retrial init trial --ci none
          target/release/retrial run trial/experiments --out trial/reports --store trial/.retrial
      - name: Pack it
        run: |
          name="retrial-$GITHUB_REF_NAME-$(rustc --print host-tuple)"
          binary=retrial
          if [ "$RUNNER_OS" = Windows ]; then binary=retrial.exe; fi
          mkdir -p "dist/$name"
          cp "target/release/$binary" README.md LICENSE-APACHE LICENSE-MIT "dist/$name"
          tar -czf "dist/$name.tar.gz" -C dist "$name"
      - uses: actions/upload-artifact@v7
        with:
          name: ${{ matrix.os }}
          path: dist/*.tar.gz

  release:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          path: dist
          merge-multiple: true
      - name: Sum the archives
        run: cd dist && sha256sum -- *.tar.gz > SHA256SUMS
      - name: Publish the release
        env:
          GH_TOKEN: ${{ github.token }}
        run: gh release create "$GITHUB_REF_NAME" dist/* --repo "$GITHUB_REPOSITORY" --generate-notes
