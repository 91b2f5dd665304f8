; To prove a claim, show that its denial contradicts the premises.
(declare-sort Being 0)
(declare-fun human (Being) Bool)
(declare-fun mortal (Being) Bool)
(declare-fun greek (Being) Bool)
(declare-const socrates Being)

(assert (! (forall ((x Being)) (=> (human x) (mortal x))) :named major))
(assert (! (human socrates) :named minor))
(assert (! (greek socrates) :named aside))
(assert (! (not (mortal socrates)) :named denial))
(check-sat)
