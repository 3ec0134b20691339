name: drift
description: Compares the manuals with the code that --source and --emacs give.
steps:
  - missing
  - signature
  - unknown-symbol
  - bad-call
  - name-conflict
  # Last, since its edits would make the others read the changed manuals again.
  - obsolete
