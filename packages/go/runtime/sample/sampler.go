package sample

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"genruntime/schema"
	"genruntime/value"
)

const (
	leastAttempts = 8
	// Below this depth, and after this many values, only what is required is made.
	fullDepth  = 5
	fullValues = 1500
	// Attempts multiply with depth where a schema can't be satisfied, so all of them are capped.
	mostValues = 50_000
	// No made-up string, array or object is longer, whatever its schema asks.
	mostLength = 1 << 20
)

// A Sampler makes values for schemas: an example if it is valid, else the default, else something
// that fits. It is safe for concurrent use.
type Sampler struct {
	Validator *schema.Validator
	shaper    *schema.Shaper
}

// NewSampler makes a Sampler for the values that travel in one direction.
func NewSampler(graph *schema.Graph, direction schema.Direction) *Sampler {
	validator := schema.NewValidator(graph, direction)
	return &Sampler{validator, schema.NewShaper(validator, false)}
}

// Options steer the making of one value.
type Options struct {
	// Seed picks among the possible values. The same seed gives the same one.
	Seed string
	// Name is what the value is called, which may say what it should look like.
	Name string
	// Files makes binary values files, and not strings.
	Files bool
}

// Sample makes a value that fits all of the schemas. If it finds none, it gives a near miss, and an
// error that names the innermost place that had no value.
func (s *Sampler) Sample(options Options, schemas ...*schema.Schema) (value.Value, error) {
	start := position{name: options.Name, place: options.Name}
	r := &run{Sampler: s, chance: newChance(options.Seed), files: options.Files, isStrict: true}
	for _, isVaried := range []bool{true, false} {
		r.isVaried, r.made = isVaried, 0
		if v := r.value(schemas, start); !v.IsAbsent() {
			return v, nil
		}
	}
	err := fmt.Errorf("found no value that satisfies the schema of %s", cmp.Or(r.blame, "this value"))
	r.isStrict, r.made = false, 0
	if guess := r.value(schemas, start); !guess.IsAbsent() {
		return guess, err
	}
	return value.Null(), err
}

func (s *Sampler) fits(schemas []*schema.Schema, v value.Value) bool {
	return !slices.ContainsFunc(schemas, func(one *schema.Schema) bool { return !s.Validator.Fits(one, v) })
}

// firstValid gives the first candidate that fits, without what does not travel in this direction.
func (s *Sampler) firstValid(schemas []*schema.Schema, candidates []value.Value) value.Value {
candidates:
	for _, v := range candidates {
		if v.IsAbsent() || v.IsNull() || !s.fits(schemas, v) {
			continue
		}
		for _, one := range schemas {
			var err error
			if v, err = s.shaper.Shape(one, v); err != nil {
				continue candidates
			}
		}
		if s.fits(schemas, v) {
			return v
		}
	}
	return value.Value{}
}

// A run is the search for one value.
type run struct {
	*Sampler
	chance
	files    bool
	isStrict bool
	// Chance can lead deep into a recursive union, so a second search takes the branches in their order.
	isVaried bool
	made     int
	blame    string
}

type position struct {
	name string
	// place is the nearest named schema, and the way from it.
	place string
	depth int
	// ancestors are the schemas of the values around this one.
	ancestors []*schema.Schema
	isSparse  bool
}

// value is absent if none was found.
func (r *run) value(schemas []*schema.Schema, at position) value.Value {
	var outer []*schema.Schema
	for _, one := range schemas {
		outer = append(outer, r.Validator.Graph.Conjuncts(one)...)
	}
	if example := r.firstValid(schemas, r.givenBy(outer, at)); !example.IsAbsent() {
		return example
	}
	if i := slices.IndexFunc(outer, func(part *schema.Schema) bool { return part.Ref != "" }); i >= 0 {
		at.place = outer[i].Ref
	}

	branches := highest(outer, func(part *schema.Schema) int { return max(len(part.OneOf), len(part.AnyOf)) })
	attempts := max(leastAttempts, 3*branches)
	firstTurn := 0
	if r.isVaried {
		firstTurn = r.below(branches)
	}
	for attempt := 0; attempt < attempts && r.made < mostValues; attempt++ {
		r.made++
		r.blame = ""
		parts := r.chooseBranches(outer, firstTurn+attempt)
		v := r.attempt(parts, at, attempt, attempts)
		if v.IsAbsent() {
			if branches == 0 && attempt > 0 {
				break
			}
			continue
		}
		r.blame = ""
		if attempt >= branches*2 {
			v = r.excludeOtherBranches(parts, v)
		}
		if !r.isStrict || r.fits(schemas, v) {
			return v
		}
	}
	r.blame = cmp.Or(r.blame, at.place)
	mayBeNull := slices.ContainsFunc(outer, func(part *schema.Schema) bool { return part.HasType(schema.TypeNull) })
	if (mayBeNull || branches > 0) && r.fits(schemas, value.Null()) {
		return value.Null()
	}
	return value.Value{}
}

// givenBy lists the examples, and then the defaults.
func (r *run) givenBy(parts []*schema.Schema, at position) []value.Value {
	// An example can't hold a file.
	if hasFormat(parts, "binary") || r.files && at.depth == 0 {
		return nil
	}
	var examples, defaults []value.Value
	for _, part := range parts {
		examples = append(examples, part.Examples...)
		defaults = append(defaults, part.Default)
	}
	return append(examples, defaults...)
}

func (r *run) attempt(parts []*schema.Schema, at position, attempt, attempts int) value.Value {
	for _, part := range parts {
		if listed := part.Listed(); listed != nil {
			return r.listed(listed, parts)
		}
	}
	switch kind := typeFor(parts, attempt); kind {
	case schema.TypeObject, schema.TypeArray:
		f, ok := r.filler(parts, at, attempt*100/attempts)
		switch {
		case !ok:
			return value.Value{}
		case kind == schema.TypeObject:
			return f.object()
		}
		return f.array()
	case schema.TypeInteger, schema.TypeNumber:
		if attempt >= 2 {
			at.name = ""
		}
		return r.number(parts, kind == schema.TypeInteger, at.name)
	case schema.TypeBoolean:
		return value.Bool(attempt%2 == 0 && (attempt > 0 || r.below(2) == 0))
	case schema.TypeNull:
		return value.Null()
	}
	text := r.string(parts, at.name, attempt)
	if r.files && hasFormat(parts, "binary") {
		return value.OfFile(&value.File{Name: "sample.bin", Size: int64(len(text)), Content: strings.NewReader(text)})
	}
	return value.String(text)
}

func (r *run) listed(listed []value.Value, parts []*schema.Schema) value.Value {
	start := r.below(len(listed))
	for i := range listed {
		if v := listed[(start+i)%len(listed)]; !v.IsNull() && r.fits(parts, v) {
			return v
		}
	}
	switch {
	case slices.ContainsFunc(listed, value.Value.IsNull):
		return value.Null()
	case r.isStrict || len(listed) == 0:
		return value.Value{}
	}
	return listed[0]
}

func hasFormat(parts []*schema.Schema, format string) bool {
	return slices.ContainsFunc(parts, func(part *schema.Schema) bool { return part.Format == format })
}

// highest gives the strictest of a lower bound.
func highest(parts []*schema.Schema, bound func(*schema.Schema) int) int {
	most := 0
	for _, part := range parts {
		most = max(most, bound(part))
	}
	return min(most, mostLength)
}

// lowest gives the strictest of an upper bound.
func lowest(parts []*schema.Schema, bound func(*schema.Schema) *int) int {
	least := mostLength
	for _, part := range parts {
		if own := bound(part); own != nil {
			least = min(least, *own)
		}
	}
	return least
}
