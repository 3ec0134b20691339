name: drift/all
description: Every check of what the manuals claim. Without sources, it runs those that need none. Later releases may add rules.
steps:
  - missing: { optional: true }
  - signature: { optional: true }
  - unknown-symbol: { optional: true }
  - bad-call: { optional: true }
  - name-conflict: { optional: true }
  - default: { optional: true }
  - key: { optional: true }
  - example-syntax
  # Those that edit come last, since the others would have to read the changed manuals again.
  - reference
  - kind: { optional: true }
  - parameter
  - obsolete: { optional: true }
