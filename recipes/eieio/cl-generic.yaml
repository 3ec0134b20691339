name: eieio/cl-generic
description: defmethod and its family, which cl-generic replaced in Emacs 25.
steps:
  # Sentences of the EIEIO manual that would be false of cl-defmethod.
  - replace-text:
      manual: eieio
      from: "defmethod method [:before | :primary | :after | :static ]"
      to: "defmethod method [:before | :around | :after]"
  - replace-text:
      manual: eieio
      from: "@code{:before} and @code{:after} specify execution order"
      through: versions of @eieio{}.
      to: |-
        A qualifier says when the method runs: @code{:before} or @code{:after}
        the others, or @code{:around} them all.  A method with no qualifier is
        a primary method.  Write qualifiers in lower case.
  - replace-text:
      manual: eieio
      from: The first argument in this list---and
      through: applies to any object.
      to: |-
        Each required
        argument may be paired with a class, as in the example below, and one
        that is not accepts any value.
  - replace-text:
      manual: eieio
      from: Only the @emph{first} argument may have a type specifier.
      to: Each required argument may have a type specifier.
  - replace-text:
      manual: eieio
      from: "@code{:before}, @code{:primary}, or @code{:after}"
      to: |-
        @code{:before},
        @code{:around}, @code{:after} or none
  - replace-text:
      manual: eieio
      from: At present, @eieio{} does not implement all the features of CLOS
      through: "@end enumerate"
      to: &like-clos |-
        As in CLOS, a method may have the @code{:around} qualifier, and may
        specialize on more than one argument.
  - replace-text:
      manual: eieio
      from: In this implementation, not all features of CLOS exist.
      through: "@end enumerate"
      to: *like-clos
  - replace-text:
      manual: eieio
      from: "@code{:static} key with @code{defmethod}."
      to: "@code{subclass} specializer with @code{cl-defmethod}."
  - replace-text:
      manual: eieio
      from: Do not treat the first argument of a @code{:static} method
      through: the class of an object.
      to: |-
        A static method is given a class, and never one of its instances, so
        it reaches slots through @code{oref-default} and @code{oset-default}.
  - replace-text:
      manual: eieio
      from: a @code{:static} method
      to: |-
        a static
        method
  - replace-text:
      manual: eieio
      from: The @code{:static} keyword is
      to: The @code{subclass} specializer is
  - replace-text:
      manual: eieio
      from: Returns a list of lambda expressions
      through: order.
      to: Call it only from within the body of a method.
  - replace-text:
      manual: eieio
      from: expected arguments except @code{:around}.
      to: expected arguments.
  - replace-text:
      manual: eieio
      from: Calls defgeneric, and accepts most of the expected arguments.
      through: tag is not supported.
      to: |-
        Defines the generic function too, if there is none yet.  A class must
        be defined before a method can specialize on it.
  - replace-text:
      manual: eieio
      from: "@eieio{} dispatches methods based on the type of the first argument."
      to: "@eieio{} picks a method by the types of the arguments."
  - replace-text:
      manual: eieio
      from: A method is a function that is executed if the first argument
      through: the method's class.
      to: |-
        A method is a function that runs when its arguments have the types that
        it names.
  - replace-text:
      manual: eieio
      from: "dispatching only occurs for the first argument, so the @var{arglist}"
      through: is not used.
      to: |-
        any required
        argument can take part in dispatch.
  - replace-text:
      manual: eieio
      from: "but @var{eieio} can only dispatch on the first argument, so"
      through: are swapped.
      to: |-
        whereas
        @eieio{} takes the object first.
  - replace-text:
      manual: eieio
      from: "@item Method dispatch EIEO does not"
      through: "@item"
      to: "@item"
  - replace-text:
      manual: eieio
      from: "@item EQL specialization"
      through: "@item"
      to: "@item"
  - replace-text:
      manual: eieio
      from: "@item @code{:around} method tag"
      through: non-functional.
      to: |-
        @item Method combinations
        You cannot declare a new way to combine methods, as you can in CLOS.
  - replace-text:
      manual: eieio
      from: Support for metaclasses and EQL specialization.
      to: Support for metaclasses.
  - replace-text:
      manual: eieio
      from: "@code{:around} method key."
      through: Improve integration
      to: Improve integration
  - replace-text:
      manual: eieio
      from: "@item method :before"
      to: |-
        @item method :around
        @item default :around
        @item method :before
  - replace-text:
      manual: eieio
      from: "@item method :primary @item default :primary"
      to: |-
        @item primary method
        @item primary default
  - replace-text:
      manual: eieio
      from: "resolution occurs for @code{:primary} methods"
      to: |-
        resolution occurs for
        primary methods
  - replace-text:
      manual: eieio
      from: "then use them instead of @code{eieio-generic-call-arglst}."
      through: is passed in.
      to: |-
        the next method gets
        them.  Otherwise it gets the arguments of the current one.
  - replace-text:
      manual: eieio
      from: operate on an object's class.
      to: operate on a class.
  - rename: { from: no-method-definition, to: cl-no-applicable-method, manual: eieio }

  # Any manual.
  - convert-methods
