package decode

import (
	"slices"
	"strings"

	"genruntime/plan"
	"genruntime/schema"
	"genruntime/value"
)

// delimiting is how the parts of a list or an object stand in one text: 3,4,5 or R,100,G,200 or R=100,G=200.
type delimiting struct {
	style    plan.Style
	explode  bool
	escaping Escaping
}

func (d delimiting) read(c *Converter, text string, s *schema.Schema) (value.Value, error) {
	if !Declares(c.Outline(s), schema.Container) || len(c.branches.unionsOf(s)) == 0 {
		return d.readBranch(c, text, s)
	}
	// The branches differ in whether the text is split, and where.
	sub := &subject{
		size: 2 + len(text)>>4,
		read: func(c *Converter, branch *schema.Schema) (value.Value, error) { return d.readBranch(c, text, branch) },
	}
	sub.identity = sub
	return c.byBranch(s, sub)
}

func (d delimiting) readBranch(c *Converter, text string, s *schema.Schema) (value.Value, error) {
	o := c.Outline(s)
	if !Declares(o, schema.Container) {
		return c.escaped(text, d.escaping, s, o.Kinds)
	}
	// Splitting comes before unescaping, so that an escaped separator stays inside its item.
	pieces := d.split(c, text, o)
	isList, mayBeScalar := o.Kinds.Has(schema.KindArray), o.Kinds&^(schema.Container|schema.KindNull) != 0
	switch {
	case isList && len(pieces) == 0:
		return value.Array(), nil
	case isList:
		if err := d.escaping.unescapeAll(pieces); err != nil {
			return value.Value{}, err
		}
		return c.repeatedAsIs(pieces, s)
	case mayBeScalar && len(pieces) <= 1 && !(d.explode && strings.Contains(text, "=")):
		return c.escaped(text, d.escaping, s, o.Kinds)
	// One piece is no object. Swagger UI parts a label by dots, and every other style by commas.
	case len(pieces) == 1 && !d.explode && d.style == plan.Label:
		pieces = splitAt(text, ".")
	case len(pieces) == 1 && !d.explode:
		pieces = splitAt(text, ",")
	}
	object, err := d.objectOf(pieces)
	if err != nil {
		return value.Value{}, err
	}
	return c.tree(object, s, false)
}

func (d delimiting) objectOf(pieces []value.Value) (*tree, error) {
	object := new(tree)
	if d.explode {
		for _, piece := range pieces {
			key, escaped, _ := strings.Cut(piece.Text(), "=")
			text, err := d.escaping.Unescape(escaped)
			if err != nil {
				return nil, err
			}
			if !isEmpty(piece) {
				object.addLeaves(d.escaping.key(key), value.String(text))
			}
		}
		return object, nil
	}
	if err := d.escaping.unescapeAll(pieces); err != nil {
		return nil, err
	}
	if len(pieces)%2 == 1 {
		return nil, errOddPieces
	}
	for pair := range slices.Chunk(pieces, 2) {
		object.addLeaves(pair[0].Text(), pair[1])
	}
	return object, nil
}

// Each of these gives a separator its plain spelling.
var (
	formSpaces    = strings.NewReplacer("%20", " ", "+", " ")
	escapedSpaces = strings.NewReplacer("%20", " ")
	escapedPipes  = strings.NewReplacer("%7C", "|", "%7c", "|")
	escapedTabs   = strings.NewReplacer("%09", "\t")
	escapedCommas = strings.NewReplacer("%2C", ",", "%2c", ",")
)

func (d delimiting) split(c *Converter, text string, o *schema.Outline) []value.Value {
	separator, spellings := ",", escapedCommas
	switch {
	case text == "":
		return nil
	case d.style == plan.SpaceDelimited && d.escaping == FormEscaped:
		separator, spellings = " ", formSpaces
	case d.style == plan.SpaceDelimited:
		separator, spellings = " ", escapedSpaces
	case d.style == plan.PipeDelimited:
		separator, spellings = "|", escapedPipes
	case d.style == plan.TabDelimited:
		separator, spellings = "\t", escapedTabs
	case d.style == plan.Label && d.explode:
		return splitAt(text, ".")
	// Many clients escape the comma too, which is harmless where no item can hold one.
	case !strings.Contains(text, "%") || c.partsHoldComma(o):
		return splitAt(text, ",")
	}
	if d.escaping.hasEscapes() {
		text = spellings.Replace(text)
	}
	return splitAt(text, separator)
}

func (c *Converter) partsHoldComma(o *schema.Outline) bool {
	holdsComma := func(part *schema.Schema) bool { return c.Outline(part).HoldsComma }
	if o.Kinds.Has(schema.KindArray) {
		return holdsComma(o.Items) || slices.ContainsFunc(o.PrefixItems, holdsComma)
	}
	return isOpen(o) || slices.ContainsFunc(o.Names, func(name string) bool { return holdsComma(o.Properties[name]) })
}

// isOpen reports whether an object expects keys that it does not name.
func isOpen(o *schema.Outline) bool { return o.Rest != nil || len(o.Properties) == 0 }

func splitAt(text, separator string) []value.Value {
	pieces := make([]value.Value, 0, strings.Count(text, separator)+1)
	for piece := range strings.SplitSeq(text, separator) {
		pieces = append(pieces, value.String(piece))
	}
	return pieces
}

// unescapeAll unescapes the strings among leaves, in place.
func (e Escaping) unescapeAll(leaves []value.Value) error {
	for i, leaf := range leaves {
		if leaf.Kind() != value.KindString {
			continue
		}
		text, err := e.Unescape(leaf.Text())
		if err != nil {
			return err
		}
		leaves[i] = value.String(text)
	}
	return nil
}

// escaped reads one escaped text as a value of s, which has these kinds.
func (c *Converter) escaped(text string, escaping Escaping, s *schema.Schema, kinds schema.Kinds) (value.Value, error) {
	text, err := escaping.Unescape(text)
	if err != nil {
		return value.Value{}, err
	}
	return c.text(text, s, kinds)
}
