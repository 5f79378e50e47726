# Regenerates every report and publishes them with GitHub Pages.
name: Reports

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: reports

jobs:
  report:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - id: binary
        uses: actions/cache@v6
        with:
          path: target/release/retrial
          key: retrial-${{ runner.os }}-${{ hashFiles('Cargo.*', 'src/**', 'templates/**', 'adapters/**', 'experiments/trusses/**') }}
      - name: Build
        if: steps.binary.outputs.cache-hit != 'true'
        run: cargo build --release --locked
      - uses: actions/cache/restore@v6
        with:
          path: .retrial
          key: store-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: store-
      - name: Run what is missing, and write the reports
        run: target/release/retrial run experiments
      - uses: actions/cache/save@v6
        if: always()
        with:
          path: .retrial
          key: store-${{ github.run_id }}-${{ github.run_attempt }}
      - uses: actions/upload-pages-artifact@v5
        with:
          path: reports

  publish:
    needs: report
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - id: deploy
        uses: actions/deploy-pages@v5
