steps:
  - change-arguments: { name: kite-land, from: kite speed, to: "kite field speed &optional gently" }
