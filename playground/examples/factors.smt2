; Factoring is hard for an SMT solver. The page stays usable
; while Z3 tries, and Stop ends it.
(declare-const p (_ BitVec 62))
(declare-const q (_ BitVec 62))

(assert (= (bvmul ((_ zero_extend 62) p) ((_ zero_extend 62) q))
           (_ bv20582653181886301314547090889376998539 124)))
(check-sat)
