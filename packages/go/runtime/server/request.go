package server

import (
	"cmp"
	"errors"
	"iter"
	"net/http"
	"net/url"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"genruntime/bind"
	"genruntime/media"
	"genruntime/plan"
	"genruntime/problem"
	"genruntime/value"
)

// read decodes and checks the request. It gives a pointer to the handler's struct, or nil for no handler.
func (x *exchange) read(callers []caller) (request any, err error) {
	e := x.route.endpoint
	if e.parameters != nil {
		x.parameters = slices.Grow(x.values[:0], len(e.op.Parameters))[:len(e.op.Parameters)]
		if err := e.parameters.Read(&x.source, x.parameters); err != nil {
			return nil, err
		}
	}
	var into reflect.Value
	if e.request != nil {
		pointer := reflect.New(e.request)
		request, into = pointer.Interface(), pointer.Elem()
		if err := x.bindHead(into, callers); err != nil {
			return nil, err
		}
	}
	if e.body == nil {
		return request, nil
	}
	if x.body, err = e.body.Read(x.metered()); err != nil {
		return nil, err
	}
	x.isBodyRead = x.body.Stream == nil && x.body.Items == nil && x.body.Files == nil
	if request == nil || x.body.Index < 0 {
		return request, nil
	}
	return request, x.bindBody(into)
}

func (x *exchange) bindHead(into reflect.Value, callers []caller) error {
	e := x.route.endpoint
	for i, f := range e.fields.parameters {
		if f == nil {
			continue
		}
		if err := f.Codec.Decode(x.parameters[i], into.Field(f.Index), &x.server.binding); err != nil {
			if f.In == plan.InQuerystring {
				return misfit(err, f.In, "")
			}
			return misfit(err, f.In, value.PointerTo("", f.Name))
		}
	}
	if len(callers) == 0 && len(x.route.place.Variables) == 0 {
		return nil
	}
	for _, f := range e.fields.message.Fields {
		var err error
		switch field := into.Field(f.Index); f.In {
		case "server":
			err = x.bindVariable(f, field)
		case "principal":
			setPrincipal(field, f.Name, callers)
		case "principals":
			for _, one := range bind.MessageOf(f.Type).Fields {
				setPrincipal(field.Field(one.Index), one.Name, callers)
			}
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (x *exchange) bindVariable(f *bind.Field, field reflect.Value) (err error) {
	variable, ok := variableOf(x.route.place, f.Name)
	if !ok {
		return nil
	}
	text := variable.Default
	if i := slices.Index(x.source.PathNames, keyOfVariable(f.Name)); i >= 0 {
		if text, err = url.PathUnescape(x.source.PathValues[i]); err != nil || !utf8.ValidString(text) {
			return problem.New(http.StatusBadRequest, "The value of {"+f.Name+"} in the path has a bad percent escape.")
		}
	}
	return f.Codec.Decode(value.String(text), field, nil)
}

func (x *exchange) bindBody(into reflect.Value) error {
	e, b := x.route.endpoint, &x.body
	f := e.fields.bodies[b.Index]
	if strings.Contains(e.op.Body.Content[b.Index].MediaType, "*") {
		if named := e.fields.message.Field("contentType", ""); named != nil {
			into.Field(named.Index).SetString(media.Essence(b.ContentType))
		}
	}
	if b.Files != nil {
		if files := e.fields.message.Field("files", ""); files != nil {
			into.Field(files.Index).Set(reflect.ValueOf(filesOf(b.Files)))
		}
	}
	switch {
	case f == nil:
	case b.Stream != nil:
		into.Field(f.Index).Set(reflect.ValueOf(b.Stream))
	case b.Items != nil:
		x.bindItems(f, into.Field(f.Index))
	default:
		if err := f.Codec.Decode(b.Value, into.Field(f.Index), &x.server.binding); err != nil {
			return misfit(err, "body", "")
		}
	}
	return nil
}

func (x *exchange) bindItems(f *bind.Field, field reflect.Value) {
	index := -1
	items := mapItems(x.body.Items, func(item value.Value) (value.Value, error) {
		if index++; x.route.endpoint.streamsSecrets {
			x.latestItem.Store(new(item))
		}
		return item, nil
	})
	f.SetItems(field, items, &x.server.binding, func(err *bind.Error) error {
		return misfit(err, "body", "/"+strconv.Itoa(index))
	})
}

func filesOf(files iter.Seq2[*value.File, error]) iter.Seq2[value.File, error] {
	return func(yield func(value.File, error) bool) {
		for file, err := range files {
			if !yield(*cmp.Or(file, &value.File{}), err) {
				return
			}
		}
	}
}

// misfit refuses a value that its schema allows and its Go type can't hold, such as a huge integer.
func misfit(err error, location, pointer string) error {
	if fault, ok := errors.AsType[*bind.Error](err); ok {
		return problem.Invalid(problem.Issue{In: location, Pointer: pointer + fault.Pointer, Message: fault.Message})
	}
	return err
}
