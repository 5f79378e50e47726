      - uses: actions/checkout@v7
      - id: tool
        name: Find the version of retrial
        run: |
          : "${RETRIAL_REPOSITORY:?set this Actions variable to the Git address of retrial}"
          commit=$(git ls-remote --exit-code -- "$RETRIAL_REPOSITORY" "$RETRIAL_REF" "$RETRIAL_REF^{}")
          echo "commit=$(echo "$commit" | tail -n 1 | cut -f 1)" >> "$GITHUB_OUTPUT"
      - id: binary
        uses: actions/cache/restore@v6
        with:
          path: .retrial-tool
          key: retrial-${{ runner.os }}-${{ runner.arch }}-${{ steps.tool.outputs.commit }}
      - name: Install retrial
        if: steps.binary.outputs.cache-hit != 'true'
        env:
          COMMIT: ${{ steps.tool.outputs.commit }}
        run: cargo install --locked --git "$RETRIAL_REPOSITORY" --rev "$COMMIT" --root .retrial-tool retrial
      - uses: actions/cache/save@v6
        if: steps.binary.outputs.cache-hit != 'true'
        with:
          path: .retrial-tool
          key: ${{ steps.binary.outputs.cache-primary-key }}
      - uses: actions/cache/restore@v6
        with:
          path: .retrial
          key: store-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: store-
