steps:
  - name-conflict
