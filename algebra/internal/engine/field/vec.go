package field

import "slices"

// A Vec is a sequence of elements. While no element has a box it holds no
// pointers, so the collector skips it.
type Vec struct {
	Words []uint64
	boxes []any // nil, or as long as Words
}

// NewVec returns an empty Vec with room for n elements.
func NewVec(n int) Vec { return Vec{Words: make([]uint64, 0, n)} }

// VecOf returns the Vec of the given elements.
func VecOf(elements ...Elem) Vec {
	v := NewVec(len(elements))
	for _, a := range elements {
		v.Append(a)
	}
	return v
}

// Len returns the number of elements.
func (v Vec) Len() int { return len(v.Words) }

// At returns element i.
func (v Vec) At(i int) Elem {
	if v.boxes == nil {
		return Elem{Word: v.Words[i]}
	}
	return Elem{v.Words[i], v.boxes[i]}
}

// Append adds an element at the end.
func (v *Vec) Append(a Elem) {
	if a.Box != nil && v.boxes == nil {
		v.boxes = make([]any, len(v.Words), cap(v.Words)+1)
	}
	v.Words = append(v.Words, a.Word)
	if v.boxes != nil {
		v.boxes = append(v.boxes, a.Box)
	}
}

// Slice returns the elements from i up to j, sharing their storage.
func (v Vec) Slice(i, j int) Vec {
	if v.boxes == nil {
		return Vec{Words: v.Words[i:j:j]}
	}
	return Vec{v.Words[i:j:j], v.boxes[i:j:j]}
}

// InWords reports whether Words alone holds every element.
func (v Vec) InWords() bool {
	return !slices.ContainsFunc(v.boxes, func(box any) bool { return box != nil })
}

// Equal reports whether v and w have the same elements.
func (v Vec) Equal(w Vec) bool {
	if !slices.Equal(v.Words, w.Words) {
		return false
	}
	for i := range max(len(v.boxes), len(w.boxes)) {
		if !v.At(i).Equal(w.At(i)) {
			return false
		}
	}
	return true
}

// Map returns the images of the elements under f.
func (v Vec) Map(f func(Elem) Elem) Vec {
	images := NewVec(v.Len())
	for i := range v.Words {
		images.Append(f(v.At(i)))
	}
	return images
}

// Scale returns c·v in k.
func (v Vec) Scale(k Ring, c Elem) Vec {
	if c.IsOne() {
		return v
	}
	if prime, ok := k.(*Prime); ok {
		words := make([]uint64, len(v.Words))
		for i, word := range v.Words {
			words[i] = prime.MulWords(c.Word, word)
		}
		return Vec{Words: words}
	}
	return v.Map(func(a Elem) Elem { return k.Mul(c, a) })
}
