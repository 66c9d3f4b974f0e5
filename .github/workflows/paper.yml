name: Paper tier

on:
  schedule:
    - cron: "23 2 * * 6"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  gate:
    uses: ./.github/workflows/shards.yml
    with:
      tier: paper
      shards: "[1, 2, 3, 4, 5, 6, 7, 8]"
      minutes: 350
