steps:
  - rename-class: { from: box, to: crate, nodes: [Storage] }
