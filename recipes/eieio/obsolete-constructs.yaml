name: eieio/obsolete-constructs
description: What Emacs 25 made obsolete in EIEIO.
steps:
  # Examples, in any manual. Calls become make-instance first, so that the later steps see them.
  - rewrite-form:
      from: (funcall (class-constructor $class) $$$initargs)
      to: (make-instance $class $$$initargs)
  - rewrite-form:
      from: (apply (class-constructor $class) $$$initargs)
      to: "(apply #'make-instance $class $$$initargs)"
  - constructor-method
  - quote-symbols
  # The EIEIO manual calls this constructor without showing its class.
  - strip-name-argument: { classes: [myobject], manual: eieio }
  - strip-name-argument
  - class-predicates
  - initargs-to-slots
  - slot-options

  # Sentences of the EIEIO manual that the other steps make false.
  - replace-text:
      manual: eieio
      from: The first argument is the name given to this instance.
      through: debugging.
      to: |-
        The arguments come in pairs: an initarg, and then the value for its
        slot.  Old code may pass a string ahead of them to name the object.
        That is obsolete, and most classes discard the string.
  - replace-text:
      manual: eieio
      from: two predicates are created for it
      through: "@code{@var{CLASS-NAME}-child-p}"
      to: |-
        it also defines a
        predicate, @code{@var{CLASS-NAME}-p}
  - replace-text:
      manual: eieio
      from: This object will be given the string name @var{object-name}.
      through: keep track of your objects.
      to: |-
        It has no name
        of its own; if instances should carry one, let their class inherit
        from @code{eieio-named}.
  - replace-text:
      manual: eieio
      from: "Compatibility note: If the first element of @var{initargs}"
      through: doesn't start with a string.
      to: &initargs-only |-
        Pass only initargs and their values.  A leading string, which once
        named the new object, is obsolete.
  # The 2009 edition spells it so.
  - replace-text:
      manual: eieio
      from: "Compatability note: If the first element of @var{initargs}"
      through: doesn't start with a string.
      to: *initargs-only
  - replace-text:
      manual: eieio
      from: Gets the default value of @var{obj} (maybe a class)
      through: "@dfn{defclass} call."
      to: |-
        Return the value that all instances of @var{class} share in @var{slot},
        which must have class allocation.
  - replace-text:
      manual: eieio
      from: "@dfn{defclass} or the label created by the @code{:initarg} tag."
      to: |-
        @dfn{defclass}; an initarg
        cannot stand in for it.
  - replace-text:
      manual: eieio
      from: A Class' @code{constructor} method
      to: The @code{make-instance} method
  - replace-text:
      manual: eieio
      from: the default @code{constructor}.
      to: the default constructor.
  - replace-text:
      manual: eieio
      from: by a self-referential symbol with the name
      to: by a symbol with the name
  - replace-text:
      manual: eieio
      from: "This macro sets the @code{:initform} for @var{slot} in @var{class}"
      through: for buffer-local variables).
      to: |-
        This macro stores @var{value} in @var{slot}, which all instances of
        @var{class} share.  The slot must have class allocation.
  - replace-text:
      manual: eieio
      from: "After a class has been created with @code{defclass}, you can change"
      through: "with @code{oset-default}."
      to: |-
        To change a slot that all instances share, use
        @code{oset-default}.
  - replace-text:
      manual: eieio
      from: "(defclass myclass () (x :initarg 1))"
      to: "(defclass myclass () ((x :initform 1)))"
  - replace-text:
      manual: eieio
      from: "Each slot has an @code{:initarg} tag, so"
      to: "A slot's @code{:initform} gives it a default, so"

  # Definitions.
  - drop-definition: { name: class-constructor, reason: give the class symbol to make-instance }
  - drop-definition: { name: eieio--object-class }
  - drop-definition: { name: "*-child-p", wildcard: class, reason: use cl-typep }
  - rewrite-signature: { name: oref-default, to: class slot }
  - rewrite-signature: { name: record, to: "&rest slots", manual: eieio, nodes: Making New Objects }
  - rewrite-signature: { name: my-class, to: "&rest slots", manual: eieio, nodes: Making New Objects }
