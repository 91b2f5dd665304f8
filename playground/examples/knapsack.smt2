; How many of each give the most value in 50 kg?
(declare-const tents Int)  ; 12 kg, worth 40
(declare-const stoves Int) ;  7 kg, worth 22
(declare-const ropes Int)  ;  3 kg, worth 8

(define-fun weight () Int (+ (* 12 tents) (* 7 stoves) (* 3 ropes)))
(define-fun value () Int (+ (* 40 tents) (* 22 stoves) (* 8 ropes)))

(assert (and (>= tents 0) (>= stoves 0) (>= ropes 0)))
(assert (<= weight 50))
(maximize value)
(check-sat)
(get-value (weight value))
