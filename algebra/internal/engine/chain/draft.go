package chain

import (
	"context"
	"errors"

	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
)

// Draft returns a complex without modules, to be filled by Put and PutDifferential. Each change makes a new
// edition; maps and sums hold the edition that they were made from, so a later change does not spoil them.
func Draft(r *poly.Ring) *Complex {
	c, blank := new(Complex), Graded(0, module.FreeOfRank(r, 0))
	blank.blank = true
	c.become(blank)
	return c
}

func (c *Complex) become(edition *Complex) {
	edition.draft = c
	*c = *edition
	c.edition = edition
}

// settled returns a complex that is equal to c and never changes.
func (c *Complex) settled() *Complex {
	if c.edition != nil {
		return c.edition
	}
	return c
}

// IsBlank reports whether c is a draft in which nothing has been put.
func (c *Complex) IsBlank() bool { return c.blank }

var errFinished = errors.New("only a complex made by `new ChainComplex` or `chainComplex R` can be changed")

// SetRing changes the ring of a blank draft.
func (c *Complex) SetRing(r *poly.Ring) error {
	switch {
	case c.Ring() == r:
	case c.edition == nil:
		return errFinished
	case !c.blank:
		return errors.New("the complex has modules over another ring already")
	default:
		c.become(Draft(r).edition)
	}
	return nil
}

// Put sets C_i in a draft. The differentials beside it become zero if they no longer have the right shape.
func (c *Complex) Put(ctx context.Context, i int, m *module.Module) error {
	return c.revise(ctx, i, []*module.Module{m}, nil)
}

// PutDifferential sets the part from C_i, in the draft whose Differentials f is.
func (f *Map) PutDifferential(ctx context.Context, i int, d *module.Matrix) error {
	c := f.Source.draft
	if c == nil || !f.differential {
		return errFinished
	}
	modules := []*module.Module{d.Target, d.Source}
	for k, m := range modules {
		if old := c.At(i - 1 + k); old.Ring() == m.Ring() && old.IsFree() && m.IsFree() && old.NumGens() == m.NumGens() {
			modules[k] = old
		}
	}
	return c.revise(ctx, i-1, modules, d)
}

// revise replaces the modules from an index on, and the differential into the first of them unless d is nil.
func (c *Complex) revise(ctx context.Context, first int, modules []*module.Module, d *module.Matrix) error {
	if c.edition == nil {
		return errFinished
	}
	if err := c.SetRing(modules[0].Ring()); err != nil {
		return err
	}
	low, high := first, first+len(modules)-1
	if !c.blank {
		low, high = min(low, c.low), max(high, c.High())
	}
	edition, err := Build(ctx, low, high, func(i int) (*module.Module, error) {
		if first <= i && i < first+len(modules) {
			return modules[i-first], nil
		}
		return c.At(i), nil
	}, func(i int, target, source *module.Module) (*module.Matrix, error) {
		f, err := c.Differential(ctx, i)
		if i == first+1 && d != nil {
			f = d
		}
		if err != nil || f.Rows != target.NumGens() || f.Cols() != source.NumGens() {
			return module.ZeroMap(target, source), err
		}
		return module.NewMap(ctx, target, source, f.Columns, f.Degree)
	})
	if err == nil {
		c.become(edition)
	}
	return err
}
