theorem claim := by
  exact fun n φ i j _ C _ => ahead_near_one C.1 i j
