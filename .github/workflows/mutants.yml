name: Planted faults

on:
  schedule:
    - cron: "23 2 * * 0"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  mutants:
    runs-on: ubuntu-latest
    timeout-minutes: 350
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: ./.github/actions/setup
      - run: deno task mutants --out out
      - uses: actions/upload-artifact@v7
        if: ${{ !cancelled() }}
        with:
          name: mutants-${{ github.sha }}
          path: out
          overwrite: true
