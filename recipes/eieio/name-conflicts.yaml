name: eieio/name-conflicts
description: The example class record, which overwrites a primitive since Emacs 26.
steps:
  # Where the code is known, this names the conflict before the steps below remove it.
  - name-conflict: { manual: eieio, optional: true }
  - replace-text:
      manual: eieio
      nodes: Quick Start
      from: A single record for tracking
      to: One entry in a list of
  - replace-text:
      manual: eieio
      nodes: Quick Start
      from: for the record REC.
      to: for the person REC.
  - rename: { from: call-record, to: call-person, manual: eieio, nodes: Quick Start }
  - rename: { from: rec, to: pers, manual: eieio, nodes: Quick Start }
  - rename-class: { from: record, to: person, manual: eieio, nodes: Quick Start }
  - rename-class: { from: record, to: my-class, manual: eieio, nodes: Making New Objects }
  - replace-text:
      manual: eieio
      nodes: Building Classes
      unless: [name conflict, name clash]
      reason: warn of name conflicts
      from: The @var{class-name} symbol's variable documentation
      to: |-
        Beware of name conflicts.  The constructor is a function called
        @var{class-name}, and it silently replaces whatever had that name
        before, even a primitive.  Starting each class name with your package's
        prefix keeps you clear of Emacs and of other packages.

        The @var{class-name} symbol's variable documentation
