version: 1
description: What changed in the code since v1.
derived: true
steps:
  - rename:
      from: reel-wind
      to: reel-retrieve
      reason: it vanished while reel-retrieve appeared (lisp/reel.el:1) with the same body, the same docstring, a like name
        (50%)
  - change-arguments:
      name: reel-lock
      from: reel
      to: reel &optional gently
      reason: the code's list changed from (reel) to (reel &optional gently) at lisp/reel.el:2
  - drop-definition:
      name: reel-oil
      reason: it is no longer defined (it was at lisp/reel.el:2), and nothing like it appeared
  - note:
      name: reel-drag-level
      reason: lisp/reel.el:4 makes it obsolete
