- id: texishift
  name: texishift
  description: Check manuals against the recipes and sources in texishift.yaml.
  entry: texishift check
  language: node
  # A change to the code can make an untouched manual wrong. So can a deletion, for which pre-commit lists no file.
  pass_filenames: false
  always_run: true
