; Three half-precision numbers whose sum depends on the order.
(declare-const a Float16)
(declare-const b Float16)
(declare-const c Float16)

(define-fun plus ((x Float16) (y Float16)) Float16 (fp.add RNE x y))
(define-fun small ((x Float16)) Bool
  (fp.lt ((_ to_fp 5 11) RNE 1.0) x ((_ to_fp 5 11) RNE 10.0)))

(assert (and (small a) (small b) (small c)))
(assert (distinct (plus (plus a b) c) (plus a (plus b c))))
(check-sat)
