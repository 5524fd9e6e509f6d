package decode

import (
	"iter"
	"slices"
	"strings"

	"genruntime/problem"
	"genruntime/value"
)

// Up to this many keys, a search is quicker than a map.
const unindexedKeys = 12

// ordered is a map that keeps the order of its keys. The zero value is empty.
type ordered[V any] struct {
	entries []entry[V]
	index   map[string]int
}

type entry[V any] struct {
	key   string
	value V
}

func (o *ordered[V]) find(key string) int {
	if o.index != nil {
		return o.index[key] - 1
	}
	for at := range o.entries {
		if o.entries[at].key == key {
			return at
		}
	}
	return -1
}

func (o *ordered[V]) get(key string) (found V) {
	if at := o.find(key); at >= 0 {
		return o.entries[at].value
	}
	return found
}

// slot gives the place of a key's value, which holds until the next key is added.
func (o *ordered[V]) slot(key string) *V {
	if at := o.find(key); at >= 0 {
		return &o.entries[at].value
	}
	if o.entries == nil {
		o.entries = make([]entry[V], 0, 4)
	}
	o.entries = append(o.entries, entry[V]{key: key})
	if o.index != nil {
		o.index[key] = len(o.entries)
	} else {
		o.reindex()
	}
	return &o.entries[len(o.entries)-1].value
}

func (o *ordered[V]) reindex() {
	if o.index = nil; len(o.entries) > unindexedKeys {
		o.index = make(map[string]int, 2*len(o.entries))
		for at := range o.entries {
			o.index[o.entries[at].key] = at + 1
		}
	}
}

// Pairs has the keys of a query, a form or a cookie header in their order, each with its leaves.
// A leaf is a file, or a string that is still escaped. The zero value is empty.
type Pairs struct{ keys ordered[[]value.Value] }

// Add appends a leaf to those of a key.
func (p *Pairs) Add(key string, leaf value.Value) {
	leaves := p.keys.slot(key)
	*leaves = append(*leaves, leaf)
}

// Set replaces the leaves of a key. With none, it removes the key.
func (p *Pairs) Set(key string, leaves []value.Value) {
	if len(leaves) == 0 {
		p.Delete(key)
		return
	}
	*p.keys.slot(key) = slices.Clip(leaves)
}

// Delete removes a key.
func (p *Pairs) Delete(key string) {
	if at := p.keys.find(key); at >= 0 {
		p.keys.entries = slices.Delete(p.keys.entries, at, at+1)
		p.keys.reindex()
	}
}

// Get gives the leaves of a key, which must not be changed, or nil.
func (p *Pairs) Get(key string) []value.Value { return p.keys.get(key) }

// Has reports whether a key was sent.
func (p *Pairs) Has(key string) bool { return p.keys.find(key) >= 0 }

// Len counts the keys.
func (p *Pairs) Len() int { return len(p.keys.entries) }

// All gives each key with its leaves.
func (p *Pairs) All() iter.Seq2[string, []value.Value] {
	return func(yield func(string, []value.Value) bool) {
		for _, e := range p.keys.entries {
			if !yield(e.key, e.value) {
				return
			}
		}
	}
}

// Clone gives pairs that can be changed by themselves.
func (p *Pairs) Clone() *Pairs {
	clone := new(Pairs)
	for key, leaves := range p.All() {
		clone.Set(key, leaves)
	}
	return clone
}

func onePair(key string, leaves ...value.Value) *Pairs {
	return &Pairs{ordered[[]value.Value]{entries: []entry[[]value.Value]{{key, leaves}}}}
}

func (p *Pairs) addEntry(text string, escaping Escaping) {
	if text != "" {
		key, rest, _ := strings.Cut(text, "=")
		p.Add(escaping.key(key), value.String(rest))
	}
}

func parsePairs(text, separator string, escaping Escaping) *Pairs {
	pairs := new(Pairs)
	for piece := range strings.SplitSeq(text, separator) {
		pairs.addEntry(piece, escaping)
	}
	return pairs
}

// ParseQuery reads a query or a URL-encoded form, within the limit on parts.
func ParseQuery(text string, limits problem.Limits) (*Pairs, error) {
	if strings.Count(text, "&") >= limits.Parts {
		return nil, problem.LimitExceeded("parts", limits.Parts)
	}
	return parsePairs(text, "&", FormEscaped), nil
}

// ParseCookies reads a Cookie header. Unlike net/http it keeps all bytes of
// a value, such as the quotes of JSON, and so never drops a cookie in silence.
func ParseCookies(header string) *Pairs {
	pairs := new(Pairs)
	for piece := range strings.SplitSeq(header, ";") {
		if piece = strings.TrimSpace(piece); piece == "" {
			continue
		}
		key, text, _ := strings.Cut(piece, "=")
		if len(text) >= 2 && text[0] == '"' && text[len(text)-1] == '"' {
			text = text[1 : len(text)-1]
		}
		pairs.Add(Percent.key(key), value.String(text))
	}
	return pairs
}
