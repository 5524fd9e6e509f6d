package client

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"net/http"
	"reflect"
	"strings"

	"genruntime/bind"
	"genruntime/media"
	"genruntime/plan"
	"genruntime/schema"
	"genruntime/value"
	"genruntime/xmlbody"
)

// nesting bounds the levels of a received value.
const nesting = 512

// result reads the response into the struct of its status. It closes the exchange, unless that struct has its stream.
func (x *exchange) result() (any, error) {
	declared := x.op.ResponseFor(x.response.StatusCode)
	if declared == nil {
		return nil, x.refuse(nil)
	}
	into := reflect.New(x.typeOf(declared)).Elem()
	message := bind.MessageOf(into.Type())
	contentType := x.response.Header.Get("Content-Type")
	if field := message.Field("status", ""); field != nil {
		into.Field(field.Index).SetInt(int64(x.response.StatusCode))
	}
	if field := message.Field("contentType", ""); field != nil {
		into.Field(field.Index).SetString(contentType)
	}
	if err := x.readHeaders(declared, message, into); err != nil {
		return nil, x.refuse(err)
	}

	var field *bind.Field
	content := matchResponse(declared.Content, contentType)
	if content != nil && x.op.Method != http.MethodHead {
		field = message.Field("body", content.MediaType)
	}
	switch {
	case field != nil && content.As == plan.KindBinary:
		x.stopTimer()
		into.Field(field.Index).Set(reflect.ValueOf(download{x}))
	case field != nil && content.IsItemStream():
		x.stopTimer()
		field.SetItems(into.Field(field.Index), x.items(content), x.decoding(), func(err *bind.Error) error {
			return x.undecodable(nil, fmt.Errorf("item%s %s", err.Pointer, err.Message))
		})
	default:
		body, err := x.readAll()
		if err != nil {
			return nil, err
		}
		if len(declared.Content) > 0 && x.op.Method != http.MethodHead {
			if err := x.readBody(body, content, field, into); err != nil {
				return nil, x.undecodable(body, err)
			}
		}
	}
	return into.Interface(), nil
}

func (k *call) typeOf(declared *plan.Response) reflect.Type {
	at := 0
	for k.responses[at] != declared.Key {
		at += 2
	}
	return reflect.TypeOf(k.responses[at+1])
}

// refuse gives the error for a response that can't be decoded, or with no cause for one that is not declared.
func (x *exchange) refuse(cause error) error {
	body, err := x.readAll()
	switch {
	case err != nil:
		return err
	case cause == nil:
		return x.undeclared(body)
	}
	return x.undecodable(body, cause)
}

// readAll closes the exchange, and leaves the bytes in the response for a caller who wants them.
func (x *exchange) readAll() ([]byte, error) {
	if x.op.Method != http.MethodHead {
		unzip(x.response)
	}
	var source io.Reader = x.response.Body
	if x.MaxBodyBytes > 0 {
		source = http.MaxBytesReader(nil, x.response.Body, x.MaxBodyBytes)
	}
	body, err := io.ReadAll(source)
	if _, isTooLarge := errors.AsType[*http.MaxBytesError](err); isTooLarge {
		err = fmt.Errorf("the answer passes MaxBodyBytes, which is %d", x.MaxBodyBytes)
	}
	if err != nil {
		err = x.explain(err)
	}
	x.close()
	x.response.Body = io.NopCloser(bytes.NewReader(body))
	return body, err
}

func (x *exchange) readHeaders(declared *plan.Response, message *bind.Message, into reflect.Value) error {
	for _, header := range declared.Headers {
		field, texts := message.Field(plan.InHeader, header.Name), x.response.Header.Values(header.Name)
		var v value.Value
		var err error
		switch {
		case field == nil:
		case texts == nil && header.Required && x.ValidateResponses:
			err = errors.New("is required")
		case texts == nil:
			continue
		case strings.EqualFold(header.Name, "Set-Cookie") && field.Type.Kind() == reflect.Slice:
			// Cookies are the one header whose values can't be joined.
			cookies := make([]value.Value, len(texts))
			for at, text := range texts {
				cookies[at] = value.String(text)
			}
			err = field.Codec.Decode(value.Array(cookies...), into.Field(field.Index), x.decoding())
		default:
			v, err = x.readText(header.Schema, headerText(strings.Join(texts, ", ")), header.Encoding)
		}
		if err != nil {
			return fmt.Errorf("headers/%s %w", header.Name, err)
		}
		if err := x.store(v, header.Schema, "headers/"+header.Name, field, into); err != nil {
			return err
		}
	}
	return nil
}

// readBody has no field for a media type that is not declared.
func (x *exchange) readBody(body []byte, content *plan.Content, field *bind.Field, into reflect.Value) error {
	contentType := x.response.Header.Get("Content-Type")
	if len(body) == 0 && (field == nil || content.As != plan.KindText) {
		if status := x.response.StatusCode; x.ValidateResponses && status != 204 && status != 205 && status != 304 {
			return errors.New("body is required")
		}
		return nil
	}
	if field == nil {
		return fmt.Errorf("this %s is not declared", contentType)
	}
	v, err := x.parse(body, content, contentType)
	if err != nil {
		return err
	}
	// A problem is JSON too, but seldom the JSON that was promised.
	if content.As == plan.KindJSON && isProblem(contentType) && !isProblem(content.MediaType) && !x.hasRequired(schemaOf(content), v, map[*schema.Schema]bool{}) {
		return fmt.Errorf("this %s is not declared", contentType)
	}
	return x.store(v, schemaOf(content), "body", field, into)
}

func (c *Client) parse(body []byte, content *plan.Content, contentType string) (value.Value, error) {
	switch content.As {
	case plan.KindJSON:
		return value.Parse(string(media.DecodeLoosely(body, contentType)), nesting)
	case plan.KindText:
		v, err := c.readLeaf(schemaOf(content), string(media.DecodeLoosely(body, contentType)))
		if err != nil {
			err = fmt.Errorf("body %w", err)
		}
		return v, err
	case plan.KindXML:
		charset := media.XMLCharset(body, media.Charset(contentType))
		return xmlbody.Read(c.layout, schemaOf(content), media.DecodeLoosely(body, ";charset="+charset), xmlbody.Reading{Nesting: nesting})
	case plan.KindForm:
		return c.readFields(content, formFields(string(body), contentType))
	}
	fields, err := c.multipartFields(content, body, contentType)
	if err != nil {
		return value.Value{}, err
	}
	return c.readFields(content, fields)
}

func (k *call) store(v value.Value, s *schema.Schema, pointer string, field *bind.Field, into reflect.Value) error {
	if v.IsAbsent() {
		return nil
	}
	if err := k.check(s, v, pointer); err != nil {
		return err
	}
	if err, ok := errors.AsType[*bind.Error](field.Codec.Decode(v, into.Field(field.Index), k.decoding())); ok {
		return fmt.Errorf("%s%s %s", pointer, err.Pointer, err.Message)
	}
	return nil
}

// check holds a value to its schema, if the caller has asked for that.
func (k *call) check(s *schema.Schema, v value.Value, pointer string) error {
	if !k.ValidateResponses || k.validator.Fits(s, v) {
		return nil
	}
	for fault := range k.validator.Explain(s, v, pointer) {
		return fmt.Errorf("%s %s", fault.Pointer, fault.Message)
	}
	return fmt.Errorf("%s breaks its schema", pointer)
}

func (c *Client) decoding() *bind.Options {
	return &bind.Options{Lenient: true, Fits: func(name string, v value.Value) bool {
		s := c.api.Graph.Named(name)
		return s == schema.Never || c.validator.Fits(s, v)
	}}
}
