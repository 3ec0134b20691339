- id: texishift
  name: texishift
  description: Check manuals against the recipes and sources in texishift.yaml.
  entry: texishift check
  language: node
  # A change to the code can make an untouched manual wrong, so the whole tree is checked.
  pass_filenames: false
  files: (?i)\.(texi|texinfo|txi|org|md|markdown|el|c|ts)$|texishift\.ya?ml$
