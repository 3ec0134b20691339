version: 1
name: shapes-2.0
steps:
  - rename: { from: shape-size, to: shape-area, kind: function, files: ["*.texi"], nodes: [Top], manual: guide }
