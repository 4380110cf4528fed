package objects

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"strings"
	"unicode"

	"socle/algebra/internal/lang"
)

// ParseClassic reads the short form "a2b-3c,x[1]y;1,(a+b)2": rows between semicolons, of entries between commas.
// A variable is one letter, perhaps with indices in brackets, and a number after a factor is its exponent.
func ParseClassic(ctx context.Context, text string) ([]lang.Value, error) {
	p := &classicParser{in: lang.From(ctx), text: []rune(strings.Join(strings.Fields(text), ""))}
	rows, err := p.list(';', func() (lang.Value, error) {
		row, err := p.list(',', p.sum)
		return lang.NewList(row...), err
	})
	if err == nil && p.at < len(p.text) {
		err = p.unexpected()
	}
	return rows, err
}

type classicParser struct {
	in   *lang.Interp
	text []rune
	at   int
}

func (p *classicParser) peek() rune {
	if p.at < len(p.text) {
		return p.text[p.at]
	}
	return 0
}

func (p *classicParser) take(c rune) bool {
	if p.peek() != c {
		return false
	}
	p.at++
	return true
}

func (p *classicParser) unexpected() error {
	if p.at == len(p.text) {
		return errors.New("the text ends in the middle of a polynomial")
	}
	return fmt.Errorf("unexpected %q after %q", p.peek(), string(p.text[max(p.at-20, 0):p.at]))
}

func (p *classicParser) list(separator rune, item func() (lang.Value, error)) (items []lang.Value, err error) {
	for more := true; more; more = p.take(separator) {
		next, err := item()
		if err != nil {
			return nil, err
		}
		items = append(items, next)
	}
	return items, nil
}

func (p *classicParser) sum() (total lang.Value, err error) {
	total = 0
	for first := true; first || p.peek() == '+' || p.peek() == '-'; first = false {
		op := "+"
		if !p.take('+') && p.take('-') {
			op = "-"
		}
		term, err := p.product()
		if err != nil {
			return nil, err
		}
		if total, err = p.in.Binary(op, total, term); err != nil {
			return nil, err
		}
	}
	return total, nil
}

func isDigit(c rune) bool { return '0' <= c && c <= '9' }

func (p *classicParser) product() (lang.Value, error) {
	product, err := p.power()
	for err == nil {
		op := "*"
		if p.take('/') {
			op = "/"
		} else if c := p.peek(); !p.take('*') && c != '(' && !unicode.IsLetter(c) {
			break
		}
		factor, err := p.power()
		if err != nil {
			return nil, err
		}
		if product, err = p.in.Binary(op, product, factor); err != nil {
			return nil, err
		}
	}
	return product, err
}

func (p *classicParser) power() (lang.Value, error) {
	base, err := lang.Nested(p.in, p.atom)
	if err != nil || !p.take('^') && !isDigit(p.peek()) {
		return base, err
	}
	exponent, err := p.number()
	if err != nil {
		return nil, err
	}
	return p.in.Binary("^", base, exponent)
}

func (p *classicParser) number() (lang.Value, error) {
	start := p.at
	for isDigit(p.peek()) {
		p.at++
	}
	n, ok := new(big.Int).SetString(string(p.text[start:p.at]), 10)
	if !ok {
		return nil, p.unexpected()
	}
	return lang.Integer(n), nil
}

func (p *classicParser) atom() (lang.Value, error) {
	if p.take('(') {
		inner, err := p.sum()
		if err == nil && !p.take(')') {
			err = p.unexpected()
		}
		return inner, err
	}
	if !unicode.IsLetter(p.peek()) {
		return p.number()
	}
	p.at++
	value := p.in.Global(string(p.text[p.at-1])).Value()
	if p.take('[') {
		index, err := p.list(',', p.sum)
		if err == nil && !p.take(']') {
			err = p.unexpected()
		}
		if err != nil {
			return nil, err
		}
		return p.in.Binary("_", value, lang.Unsequence(index))
	}
	return value, nil
}
