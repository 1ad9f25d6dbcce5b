theorem claim := by
  intro n φ _ S T H V
  exact (vanishes_by_corners φ T).mpr (vanishes_upwards H.2.1 ((vanishes_by_corners φ S).mp V))
