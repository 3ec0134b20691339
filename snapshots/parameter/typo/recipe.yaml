steps:
  - parameter
