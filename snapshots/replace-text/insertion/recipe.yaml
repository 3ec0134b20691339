steps:
  - replace-text: { from: Let go., to: "Check the wind.  Let go." }
