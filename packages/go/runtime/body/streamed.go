package body

import (
	"io"
	"math"
	"slices"
	"strings"
	"sync"

	"genruntime/decode"
	"genruntime/schema"
	"genruntime/value"
)

// A streamedForm reads and checks the fields before the first file, and leaves the files for the handler to take.
type streamedForm struct {
	*setup
	form *decode.Form
	// fileFields has a []fileField for the form's schema, and for each of its branches.
	fileFields sync.Map
}

type fileField struct {
	name       string
	isRequired bool
	least      int
}

func newStreamedForm(s *setup) *streamedForm {
	return &streamedForm{setup: s, form: s.Form(s.content, decode.Verbatim)}
}

func (f *streamedForm) read(from source) (Body, error) {
	parts, err := f.partsOf(from)
	if err != nil {
		return Body{}, err
	}
	var leading []*part
	first, err := parts.next()
	for ; err == nil && first.file == nil; first, err = parts.next() {
		leading = append(leading, first)
	}
	if err != nil && err != io.EOF {
		return Body{}, err
	}
	pairs, err := parts.pairsOf(leading)
	if err != nil {
		return Body{}, err
	}
	fields, err := f.checkSoFar(pairs, first == nil)
	if err != nil {
		return Body{}, err
	}
	members := slices.DeleteFunc(slices.Clone(fields.Members()), func(m value.Member) bool {
		return f.isFileField(m.Key) && (!pairs.Has(m.Key) || isFile(m.Value) || slices.ContainsFunc(m.Value.Items(), isFile))
	})
	files := &fileStream{streamedForm: f, parts: parts, pairs: pairs, first: first, counts: map[string]int{}}
	return Body{Value: value.Object(members...), Files: sequence(files.next)}, nil
}

func isFile(v value.Value) bool {
	return v.Kind() == value.KindFile
}

// standIn takes the place of a file, whose length is checked as it streams.
func standIn(name string) value.Value {
	return value.OfFile(&value.File{Name: name, Size: -1})
}

// checkSoFar checks what has come, by a branch that the files to come can complete.
func (f *streamedForm) checkSoFar(pairs *decode.Pairs, isWhole bool) (value.Value, error) {
	if isWhole {
		return f.checked(f.form.Read(pairs))
	}
	return f.checked(f.form.ReadSoFar(pairs, f.isFileField, func(branch *schema.Schema) *decode.Pairs {
		completed := pairs.Clone()
		for _, field := range f.fileFieldsOf(branch) {
			for count := len(pairs.Get(field.name)); count < field.least && (field.isRequired || count > 0); count++ {
				completed.Add(field.name, standIn(field.name))
			}
		}
		return completed
	}))
}

func (f *streamedForm) isFileField(name string) bool {
	return slices.ContainsFunc(f.fileFieldsOf(f.schema), func(field fileField) bool { return field.name == name })
}

func (f *streamedForm) fileFieldsOf(branch *schema.Schema) (fields []fileField) {
	if known, ok := f.fileFields.Load(branch); ok {
		return known.([]fileField)
	}
	outline := f.Outline(branch)
	for _, name := range outline.Names {
		s := outline.Properties[name]
		if !f.Outline(s).IsFile && !f.Outline(f.ItemOf(s, 0)).IsFile {
			continue
		}
		field := fileField{name: name, isRequired: f.Demands(branch, name), least: 1}
		for _, part := range f.Graph.Conjuncts(s) {
			field.least = max(field.least, part.MinItems)
		}
		fields = append(fields, field)
	}
	f.fileFields.Store(branch, fields)
	return fields
}

// propertyOf gives the property that a part belongs to: files[0] is one of files.
func (f *streamedForm) propertyOf(field string) (name string, isDeclared bool) {
	properties := f.Outline(f.schema).Properties
	if root, _, _ := strings.Cut(field, "["); properties[field] == nil && properties[root] != nil {
		return root, true
	}
	return field, properties[field] != nil
}

func (f *streamedForm) isReadOnly(name string) bool {
	return f.Hides(f.schema, name) || f.Graph.MayBeHidden(f.ItemOf(f.PropertyOf(f.schema, name), 0), schema.Request)
}

func (f *streamedForm) mostFilesOf(name string) int {
	for _, part := range f.Graph.Conjuncts(f.schema) {
		if slices.Contains(schema.PropertySchemas(part, name), schema.Never) {
			return 0
		}
	}
	s := f.PropertyOf(f.schema, name)
	if outline := f.Outline(s); !outline.Kinds.Has(schema.KindArray) || outline.Kinds == schema.AnyKind && outline.IsFile {
		return 1
	}
	most := math.MaxInt
	for _, part := range f.Graph.Conjuncts(s) {
		if part.MaxItems != nil {
			most = min(most, *part.MaxItems)
		}
	}
	return most
}

// A fileStream gives the files of one request.
type fileStream struct {
	*streamedForm
	parts *parts
	pairs *decode.Pairs
	// first has been read, to find the end of the fields, and not been given yet.
	first         *part
	counts        map[string]int
	hasUndeclared bool
}

func (s *fileStream) next() (*value.File, error) {
	for {
		one, err := s.nextPart()
		if err != nil {
			return nil, err
		}
		if one.file == nil {
			return nil, invalid(value.PointerTo("", one.field), "must come before the files")
		}
		s.pairs.Add(one.field, standIn(one.file.Name))
		name, isDeclared := s.propertyOf(one.field)
		if s.needsCheck(name, isDeclared) {
			if _, err := s.checkSoFar(s.pairs, false); err != nil {
				return nil, decode.AsBodyError(err, "")
			}
		}
		if !s.isReadOnly(name) {
			return one.file, nil
		}
	}
}

// nextPart checks the whole form at its end.
func (s *fileStream) nextPart() (one *part, err error) {
	if one, s.first = s.first, nil; one != nil {
		return one, nil
	}
	if one, err = s.parts.next(); err == io.EOF && len(s.counts) > 0 {
		if _, err := s.checkSoFar(s.pairs, true); err != nil {
			return nil, decode.AsBodyError(err, "")
		}
	}
	return one, err
}

// needsCheck counts a file, and reports whether it is the first of its kind or one
// too many. A check for every file would cost the size of all fields each time.
func (s *fileStream) needsCheck(name string, isDeclared bool) bool {
	before := s.counts[name]
	s.counts[name]++
	isFirst := before == 0
	if !isDeclared {
		isFirst, s.hasUndeclared = !s.hasUndeclared, true
	}
	return isFirst || before == s.mostFilesOf(name)
}
