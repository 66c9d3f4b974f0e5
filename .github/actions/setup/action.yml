name: Set up Deno
description: Installs the Deno that the goldens were blessed with, and the locked packages.
runs:
  using: composite
  steps:
    - uses: denoland/setup-deno@v2
      with:
        deno-version: 2.9.6
        cache: true
    - run: deno install --frozen
      shell: bash
