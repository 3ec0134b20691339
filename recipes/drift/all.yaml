name: drift/all
description: Every comparison of the manuals with the code. Later releases may add rules to it.
steps:
  - use: drift
