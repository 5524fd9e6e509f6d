package server

import (
	"bytes"
	"fmt"
	"io"
	"iter"
	"net/http"
	"reflect"
	"slices"
	"strings"

	"genruntime/bind"
	"genruntime/media"
	"genruntime/plan"
	"genruntime/schema"
	"genruntime/value"
)

// result is what a handler or the mock has answered, on its way to the wire.
type result struct {
	status   int
	declared *plan.Response
	headers  []value.Member
	// content is nil where there is no body.
	content *plan.Content
	// secrets is the schema by which the body is concealed, or nil if it has nothing to hide.
	secrets *schema.Schema
	// contentType is set where the handler has named one.
	contentType string

	// The body is one of these.
	field  reflect.Value
	codec  *bind.Codec
	value  value.Value
	reader io.Reader
	items  iter.Seq2[value.Value, error]
}

// statusCoder is what every response struct is.
type statusCoder interface{ StatusCode() int }

// readResponse takes a response struct apart. A JSON body stays in its field, since it may need no tree.
func (e *endpoint) readResponse(res *result, response any) error {
	coder, ok := response.(statusCoder)
	from := reflect.Indirect(reflect.ValueOf(response))
	if !ok || from.Kind() != reflect.Struct {
		return fmt.Errorf("the handler %s returned no response", e.op.Name)
	}
	res.status = coder.StatusCode()
	res.declared = e.op.ResponseFor(res.status)

	var chosen *bind.Field
	choices, namesStatus := 0, false
	message := bind.MessageOf(from.Type())
	for _, f := range message.Fields {
		switch field := from.Field(f.Index); f.In {
		case "status":
			namesStatus = true
		case "contentType":
			res.contentType = field.String()
		case "body":
			if choices++; chosen == nil || isUnset(from.Field(chosen.Index)) && !isUnset(field) {
				chosen = f
			}
		}
	}
	// Where no body is sent, a handler need not make one, though its struct has the field.
	if chosen != nil && (e.op.Method == http.MethodHead || !takesBody(res.status)) && from.Field(chosen.Index).IsZero() {
		chosen = nil
	}
	if chosen != nil && (choices == 1 || !isUnset(from.Field(chosen.Index))) {
		e.chooseContent(res, chosen.Name, namesStatus)
		if err := res.takeBody(chosen, from.Field(chosen.Index)); err != nil {
			return err
		}
	}
	if res.status < 200 || res.status > 599 {
		return fmt.Errorf("the handler %s returned the status %d, which is not from 200 to 599", e.op.Name, res.status)
	}
	return res.takeHeaders(message, from)
}

// isUnset reports whether an optional field is left out. A value that can't be left out is always set.
func isUnset(field reflect.Value) bool {
	switch field.Kind() {
	case reflect.Pointer, reflect.Interface, reflect.Slice, reflect.Map, reflect.Func:
		return field.IsNil()
	}
	return strings.HasPrefix(field.Type().Name(), "Nullable[") && field.IsZero()
}

// chooseContent finds how a body is written. The struct of a range may name a status that is declared
// otherwise, or not at all: it then keeps the secrets of every response.
func (e *endpoint) chooseContent(res *result, mediaType string, namesStatus bool) {
	isIt := func(c *plan.Content) bool { return c.MediaType == mediaType }
	if res.declared != nil {
		if i := slices.IndexFunc(res.declared.Content, isIt); i >= 0 {
			res.content = res.declared.Content[i]
			res.secrets = res.content.Schema
		}
	}
	if res.content == nil || namesStatus {
		res.secrets = e.anyBody
	}
	for _, other := range e.op.Responses {
		if i := slices.IndexFunc(other.Content, isIt); i >= 0 && res.content == nil {
			res.content = other.Content[i]
		}
	}
	if res.content == nil {
		res.content = &plan.Content{MediaType: mediaType, SentAs: mediaType, As: plan.KindJSON}
	}
	if res.secrets != nil && (!e.repliesWithSecrets || !e.server.concealer.Changes(res.secrets)) {
		res.secrets = nil
	}
}

func (res *result) takeBody(f *bind.Field, field reflect.Value) (err error) {
	switch {
	case f.Item != nil:
		res.items = f.Items(field)
	case f.Codec == nil:
		if res.reader, _ = field.Interface().(io.Reader); res.reader == nil {
			res.reader = bytes.NewReader(nil)
		}
	case res.content.As == plan.KindMultipart || res.content.As == plan.KindStreamedMultipart:
		res.value, err = f.Codec.Encode(field)
	default:
		res.field, res.codec = field, f.Codec
	}
	return err
}

func (res *result) takeHeaders(message *bind.Message, from reflect.Value) error {
	for _, f := range message.Fields {
		if f.In != "header" || isUnset(from.Field(f.Index)) {
			continue
		}
		v, err := f.Codec.EncodeJSON(from.Field(f.Index))
		if err != nil {
			return fmt.Errorf("the header %s: %w", f.Name, err)
		}
		res.headers = append(res.headers, value.Member{Key: f.Name, Value: v})
	}
	return nil
}

// readReply takes what the mock has answered.
func (e *endpoint) readReply(res *result, reply Reply) {
	res.status, res.declared, res.headers = reply.Status, e.op.ResponseFor(reply.Status), slices.Clone(reply.Headers.Members())
	if res.declared == nil || len(res.declared.Content) == 0 || reply.Bytes == nil && reply.Body.IsAbsent() {
		return
	}
	contents := res.declared.Content
	mediaTypes := mediaTypesOf(contents)
	index := slices.Index(mediaTypes, reply.ContentType)
	if index < 0 && reply.ContentType != "" {
		index, res.contentType = media.NewChoice(mediaTypes).Choose(reply.ContentType), reply.ContentType
	}
	if index < 0 {
		index = media.Default(mediaTypes, func(i int) bool { return contents[i].As == plan.KindJSON })
	}
	e.chooseContent(res, mediaTypes[index], false)
	switch {
	case reply.Bytes != nil:
		res.reader = bytes.NewReader(reply.Bytes)
	case res.content.IsItemStream():
		res.items = func(yield func(value.Value, error) bool) {
			for _, item := range reply.Body.Items() {
				if !yield(item, nil) {
					return
				}
			}
		}
	default:
		res.value = reply.Body
	}
}

func mediaTypesOf(contents []*plan.Content) []string {
	mediaTypes := make([]string, len(contents))
	for i, content := range contents {
		mediaTypes[i] = content.MediaType
	}
	return mediaTypes
}

// makeTree turns a body that is still in its field into a value.
func (res *result) makeTree() (err error) {
	if res.codec != nil {
		res.value, err = res.codec.EncodeJSON(res.field)
		res.codec = nil
	}
	return err
}

// mapItems changes each item of a stream. The first error ends it.
func mapItems(items iter.Seq2[value.Value, error], change func(value.Value) (value.Value, error)) iter.Seq2[value.Value, error] {
	return func(yield func(value.Value, error) bool) {
		for item, err := range items {
			if err == nil {
				item, err = change(item)
			}
			if !yield(item, err) || err != nil {
				return
			}
		}
	}
}

// release closes what the body would have been read from.
func (res *result) release() {
	if closer, ok := res.reader.(io.Closer); ok {
		closer.Close()
	}
	if res.reader == nil && res.content != nil && res.content.As == plan.KindMultipart {
		closeFiles(res.value)
	}
}

func closeFiles(v value.Value) {
	if v.Kind() == value.KindFile {
		if closer, ok := v.File().Content.(io.Closer); ok {
			closer.Close()
		}
	}
	for _, item := range v.Items() {
		closeFiles(item)
	}
	for _, member := range v.Members() {
		closeFiles(member.Value)
	}
}
