name: drift
description: Compares the manuals with the code that --source and --emacs give.
steps:
  - obsolete
  - missing
  - signature
  - unknown-symbol
  - bad-call
  - name-conflict
