name: Release

on:
  push:
    tags: ['v*']
  workflow_dispatch:

permissions:
  contents: read

jobs:
  # Each system builds its own program, since the compiler does not cross from one system to another.
  native:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { rid: linux-x64, os: ubuntu-22.04 } # The program needs a C library as new as the builder's.
          - { rid: linux-arm64, os: ubuntu-22.04-arm }
          - { rid: osx-arm64, os: macos-latest }
          - { rid: win-x64, os: windows-latest }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - run: dotnet publish src/Cli -c Release -r ${{ matrix.rid }} -o artifacts/native
      - name: Run an example, which fails if its draws miss their check
        run: artifacts/native/classcoupler run examples/data/ToothGrowth.csv --value len --group supp --seed 1 --out artifacts/results
      - name: Pack it in an archive, which keeps it executable
        run: cp LICENSE artifacts/native && tar -czf classcoupler-${{ matrix.rid }}.tar.gz -C artifacts/native .
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.rid }}
          path: classcoupler-${{ matrix.rid }}.tar.gz

  draft:
    if: github.ref_type == 'tag'
    needs: native
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" classcoupler-*.tar.gz --repo "$GITHUB_REPOSITORY" --draft --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
