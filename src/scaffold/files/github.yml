# Runs the experiments and publishes their reports.
# In the repository's settings, set the source of Pages to "GitHub Actions".
name: Results

on:
  push:
    branches: [main, master]
  workflow_dispatch:

env:
  # The Git address to install retrial from, and its branch or tag. The repository's Actions
  # variables of the same names take precedence.
  RETRIAL_REPOSITORY: ${{ vars.RETRIAL_REPOSITORY || '@REPOSITORY@' }}
  RETRIAL_REF: ${{ vars.RETRIAL_REF || 'HEAD' }}

permissions:
  contents: read

concurrency:
  group: results

jobs:
#shards  shard:
#shards    runs-on: ubuntu-latest
#shards    strategy:
#shards      fail-fast: false
#shards      matrix:
#shards        shard: [@SHARD_LIST@]
#shards    steps:
#shards@SETUP@
#shards      - name: Run this shard
#shards        env:
#shards          SHARD: ${{ matrix.shard }}
#shards        run: .retrial-tool/bin/retrial run experiments --trust --shard "$SHARD/@SHARDS@"
#shards      - uses: actions/upload-artifact@v7
#shards        with:
#shards          name: store-${{ matrix.shard }}
#shards          path: .retrial
#shards          include-hidden-files: true
#shards          retention-days: 1
#shards
  report:
#shards    needs: shard
    runs-on: ubuntu-latest
    steps:
@SETUP@
#shards      - uses: actions/download-artifact@v8
#shards        with:
#shards          pattern: store-*
#shards          path: .retrial-shards
#shards      - name: Merge the shards
#shards        run: .retrial-tool/bin/retrial merge .retrial-shards/* --store .retrial
      - name: Run what is missing, and write the reports
        # --trust lets the manifests in this repository start programs.
        run: .retrial-tool/bin/retrial run experiments --trust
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
