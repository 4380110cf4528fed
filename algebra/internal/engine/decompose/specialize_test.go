package decompose

import (
	"testing"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/poly/polytest"
)

func TestOnlyFieldsSpecializeToFields(t *testing.T) {
	r := polytest.Ring(field.Rationals{}, "x y z")
	for gens, prime := range map[string]bool{
		"x^2 - z, y^2 - z - 1":                 true,
		"x^2 - z, y^2 - z^3":                   false,
		"x^2 - z, (y - x)^2":                   false,
		"x, ((z - 5)*y - 1)*(y^4 - z)":         false, // at z = 5 the first component is at infinity
		"x, ((z - 5)*y - 1)*(y^4 - z) + z - 5": true,
	} {
		s, shown := newSplitter(r, 0), false
		f := must(s.dominant(background, ideal.New(r, polytest.Parse(r, gens)...), []int{2}))
		for range 100 {
			shown = must(s.specializesToField(background, f)) || shown
		}
		if shown != prime {
			t.Errorf("%s is shown to be prime: %t", gens, shown)
		}
	}
}
