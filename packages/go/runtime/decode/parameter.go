package decode

import (
	"net/http"
	"strings"

	"genruntime/plan"
	"genruntime/schema"
	"genruntime/value"
)

// parameterReader gives a parameter's value in its declared type, which is absent if it was not sent.
type parameterReader func(*Source) (value.Value, error)

// textReader reads a value from one escaped text.
type textReader func(text string) (value.Value, error)

// Header makes a function that reads a declared header of a response as its type.
// The value is not checked, and it is absent if the header was not sent.
func (c *Converter) Header(p *plan.Parameter) func(http.Header) (value.Value, error) {
	read := c.headerReader(p)
	return func(header http.Header) (value.Value, error) { return read(&Source{Header: header}) }
}

func (c *Converter) claimOf(p *plan.Parameter) claim {
	nests := p.As == "" && p.Style == plan.DeepObject || c.isQueryList(p)
	return claim{p.Name, orAny(p.Schema), nests, p.As == "" && p.Explode && !nests}
}

// isQueryList reports whether p may also come as tags[]=a or tags[0]=a.
// Many clients write a list so, and a filter must not be lost in silence.
func (c *Converter) isQueryList(p *plan.Parameter) bool {
	return p.In == plan.InQuery && p.As == "" && c.Outline(p.Schema).Kinds&schema.Container == schema.KindArray
}

func (c *Converter) takesNull(p *plan.Parameter) bool {
	return p.Required && c.IsNullWhenEmpty(p.Schema)
}

// orNull lets an empty text be the null of a parameter that a client has to send.
func (c *Converter) orNull(p *plan.Parameter, read textReader) textReader {
	if !c.takesNull(p) {
		return read
	}
	return func(text string) (value.Value, error) {
		if text == "" {
			return value.Null(), nil
		}
		return read(text)
	}
}

func (read textReader) ifSent(text string, sent bool) (value.Value, error) {
	if !sent {
		return value.Value{}, nil
	}
	return read(text)
}

func fieldOf(p *plan.Parameter, escaping Escaping, keys *owners) field {
	return field{
		delimiting: delimiting{p.Style, p.Explode, escaping},
		name:       p.Name,
		schema:     orAny(p.Schema),
		as:         p.As,
		owns:       keys.ownedBy(p.Name),
	}
}

// textReader reads p from one text, by its media type or else by its style.
func (c *Converter) textReader(p *plan.Parameter, escaping Escaping) textReader {
	s := orAny(p.Schema)
	o := c.Outline(s)
	switch {
	case p.As == plan.KindText, p.As == "" && !Declares(o, schema.Container):
		return func(text string) (value.Value, error) { return c.escaped(text, escaping, s, o.Kinds) }
	case p.As == "":
		d := delimiting{p.Style, p.Explode, escaping}
		return func(text string) (value.Value, error) { return d.read(c, text, s) }
	}
	form := c.Form(&plan.Content{Schema: s}, FormEscaped)
	return func(text string) (value.Value, error) {
		text, err := escaping.Unescape(text)
		if err != nil {
			return value.Value{}, err
		}
		if p.As == plan.KindJSON {
			return c.JSON(text)
		}
		pairs, err := ParseQuery(text, c.Limits)
		if err != nil {
			return value.Value{}, err
		}
		return form.Read(pairs)
	}
}

func (c *Converter) pathReader(p *plan.Parameter) parameterReader {
	read := c.textReader(p, Percent)
	switch {
	case p.As == "" && p.Style == plan.Matrix:
		read = c.matrixReader(p)
	case p.As == "" && p.Style == plan.Label:
		read = afterDot(read)
	}
	read = c.orNull(p, read)
	return func(s *Source) (value.Value, error) { return read.ifSent(s.pathValue(p.Name)) }
}

func afterDot(read textReader) textReader {
	return func(text string) (value.Value, error) {
		if rest, ok := strings.CutPrefix(text, "."); ok {
			return read(rest)
		}
		return value.Value{}, errNoLabel
	}
}

func (c *Converter) matrixReader(p *plan.Parameter) textReader {
	f := fieldOf(p, Percent, c.ownersOf([]claim{c.claimOf(p)}, nil))
	return func(text string) (v value.Value, err error) {
		if strings.HasPrefix(text, ";") {
			v, err = f.read(c, parsePairs(text, ";", Percent), nil)
		}
		if err == nil && v.IsAbsent() {
			err = &Malformed{Message: "must be in matrix style, such as ;" + p.Name + "=value"}
		}
		return v, err
	}
}

func (c *Converter) headerReader(p *plan.Parameter) parameterReader {
	escaping := Verbatim
	// Repeated lines are joined by a comma and a space.
	if p.As == "" && Declares(c.Outline(p.Schema), schema.Container) {
		escaping = padded
	}
	name, read := http.CanonicalHeaderKey(p.Name), c.orNull(p, c.textReader(p, escaping))
	return func(s *Source) (value.Value, error) { return read.ifSent(s.HeaderText(name)) }
}

func (c *Converter) querystringReader(p *plan.Parameter) parameterReader {
	escaping := Verbatim
	if p.As == plan.KindJSON || p.As == plan.KindText {
		escaping = Percent
	}
	read, mayBeEmpty := c.orNull(p, c.textReader(p, escaping)), p.Required && p.As == plan.KindForm
	return func(s *Source) (value.Value, error) { return read.ifSent(s.RawQuery, s.RawQuery != "" || mayBeEmpty) }
}

func (c *Converter) queryReader(p *plan.Parameter, keys *owners) parameterReader {
	declared, o := fieldOf(p, FormEscaped, keys), c.Outline(p.Schema)
	bracketed := declared
	bracketed.style = plan.DeepObject
	isList, takesNull := c.isQueryList(p), c.takesNull(p)
	isFlag := p.AllowEmptyValue && Declares(o, schema.KindBoolean)
	isScalar := p.As == "" && p.Style != plan.DeepObject && !Declares(o, schema.Container)

	return func(s *Source) (value.Value, error) {
		if isScalar {
			switch text, sent, ok := s.searchQuery(p.Name, c.Limits.Parts); {
			case ok && !sent:
				return value.Value{}, nil
			case ok && text != "":
				return c.escaped(text, FormEscaped, declared.schema, o.Kinds)
			}
		}
		query, err := s.Query(c.Limits)
		if err != nil {
			return value.Value{}, err
		}
		switch isBlank := isOnlyEmpty(query.Get(p.Name)); {
		case isBlank && isFlag && s.hasBareKey(p.Name):
			return value.Bool(true), nil
		case isBlank && takesNull:
			return value.Null(), nil
		case p.AllowEmptyValue:
			query = withoutEmpty(query)
		}
		if isList && !query.Has(p.Name) {
			return bracketed.read(c, query, nil)
		}
		return declared.read(c, query, nil)
	}
}

func (c *Converter) cookieReader(p *plan.Parameter, keys *owners) parameterReader {
	f := fieldOf(p, Percent, keys)
	if p.Style == plan.Cookie {
		f.escaping = Verbatim
	}
	isExploded := p.Explode && p.As == "" && Declares(c.Outline(p.Schema), schema.Container)
	takesNull := c.takesNull(p)

	return func(s *Source) (value.Value, error) {
		cookies := s.Cookies()
		leaves := cookies.Get(p.Name)
		if !isExploded && len(leaves) > 1 {
			// Browsers send the cookie with the most specific path first.
			leaves = leaves[:1]
		}
		switch {
		case takesNull && isOnlyEmpty(leaves):
			return value.Null(), nil
		case isExploded && p.Style == plan.Form:
			return f.read(c, splitAtAmpersands(cookies), nil)
		case isExploded:
			return f.read(c, cookies, nil)
		case leaves == nil:
			return value.Value{}, nil
		}
		return f.read(c, onePair(p.Name, leaves...), nil)
	}
}

// splitAtAmpersands serves the form style, where an exploded value may stand in one cookie: id=3&id=4.
func splitAtAmpersands(cookies *Pairs) *Pairs {
	pairs := new(Pairs)
	for key, leaves := range cookies.All() {
		for _, leaf := range leaves {
			first, rest, _ := strings.Cut(leaf.Text(), "&")
			pairs.Add(key, value.String(first))
			for piece := range strings.SplitSeq(rest, "&") {
				pairs.addEntry(piece, Percent)
			}
		}
	}
	return pairs
}
