theorem claim := by
  refine ⟨fun n φ p i j _ _ P apart common => ?_, fun n φ p i j m _ _ P apart I J _ differ => ?_⟩
  · -- At a common p, the lead in R is 2 p q times that in B.
    obtain ⟨B, R⟩ := pair_leads φ p apart
    have scale := strict_product (strict_product (add_on one_pos (weaken one_pos)) (P i).1) (gap_of_lt (P i).2)
    rw [common j] at B R
    rw [leads_in_r₀, leads_in_b₀, GT.gt, GT.gt, ← OrderedAdd.sub_pos_iff,
      ← OrderedAdd.sub_pos_iff (a := birnbaum φ p i),
      ← Field.IsOrdered.mul_lt_mul_iff_of_pos_left (b := birnbaum φ p i - _) scale, Semiring.mul_zero]
    exact Eq.to_iff (congrArg _ (by clear scale common P; grobner))
  · by_cases half : p m = 1 / 2
    · exact .inr (.inr (pair_tied P apart I J differ half))
    obtain ⟨ψ, rfl | rfl, H⟩ := pair_opposed P apart I J differ half
    · exact .inl H
    · exact .inr (.inl H)
