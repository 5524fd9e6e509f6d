package client

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"reflect"
	"strings"

	"genruntime/bind"
	"genruntime/encode"
	"genruntime/media"
	"genruntime/plan"
	"genruntime/schema"
	"genruntime/value"
	"genruntime/xmlbody"
)

// prepare writes all of a request struct that stays the same from one attempt to the next.
func (k *call) prepare(request reflect.Value) (err error) {
	message := bind.MessageOf(request.Type())
	// The body comes first, so that its files are closed whatever else is refused.
	if k.body, err = k.writeBody(message, request); err != nil {
		return err
	}
	if err = k.writeHead(message, request); err != nil {
		k.body.discard()
	}
	return err
}

func (k *call) writeHead(message *bind.Message, request reflect.Value) error {
	var faults error
	head, err := encode.NewHead(k.op, func(p *plan.Parameter) value.Value {
		field := message.Field(p.In, p.Name)
		if field == nil || !p.Required && request.Field(field.Index).IsZero() {
			return value.Value{}
		}
		v, err := k.outgoing(field.Codec.EncodeJSON, request.Field(field.Index), p.Schema)
		if err != nil {
			faults = errors.Join(faults, fmt.Errorf("the parameter %s: %w", p.Name, err))
		}
		return k.emptyNulls(p.Schema, v, textDepth(p.Encoding))
	})
	if faults != nil {
		return faults
	}
	if err != nil {
		return err
	}
	k.head = head
	if k.body != nil {
		if k.body.contentType, err = encode.CheckedHeader("Content-Type", k.body.contentType); err != nil {
			return err
		}
		head.Header.Set("Content-Type", k.body.contentType)
	}
	return k.locate()
}

// outgoing gives a field as a value, without what does not travel in this direction.
func (c *Client) outgoing(valueOf func(reflect.Value) (value.Value, error), field reflect.Value, s *schema.Schema) (value.Value, error) {
	v, err := valueOf(field)
	if err != nil {
		return value.Value{}, err
	}
	return c.shaper.Shape(s, v)
}

func schemaOf(content *plan.Content) *schema.Schema { return cmp.Or(content.Schema, schema.Any) }

// chooseBody finds the body field that is set. It gives none for an optional body that is left out.
func (k *call) chooseBody(message *bind.Message, request reflect.Value) (content *plan.Content, field *bind.Field, err error) {
	var offered []*plan.Content
	for _, candidate := range k.op.Body.Content {
		own := message.Field("body", candidate.MediaType)
		if own == nil {
			continue
		}
		if offered = append(offered, candidate); request.Field(own.Index).IsZero() {
			continue
		}
		if field != nil {
			return nil, nil, fmt.Errorf("the body is set both as %s and as %s", field.Name, own.Name)
		}
		content, field = candidate, own
	}
	switch {
	case field != nil || !k.op.Body.Required || len(offered) == 0:
		return content, field, nil
	case len(offered) == 1:
		return offered[0], message.Field("body", offered[0].MediaType), nil
	}
	return nil, nil, errors.New("the body must be set, in one of its media types")
}

func (k *call) writeBody(message *bind.Message, request reflect.Value) (*payload, error) {
	if k.op.Body == nil {
		return nil, nil
	}
	content, field, err := k.chooseBody(message, request)
	if field == nil {
		return nil, err
	}
	from, contentType := request.Field(field.Index), content.SentAs
	if strings.Contains(contentType, "*") {
		contentType = usualType(content)
		if named := message.Field("contentType", ""); named != nil {
			contentType = cmp.Or(request.Field(named.Index).String(), contentType)
		}
	}
	switch {
	case content.As == plan.KindBinary:
		reader, _ := from.Interface().(io.Reader)
		return readerPayload(reader, contentType), nil
	case content.IsItemStream():
		return k.itemsPayload(content, field.Items(from), contentType), nil
	}
	body, err := k.writeValue(content, field.Codec, from, contentType)
	if err != nil {
		return nil, fmt.Errorf("the body: %w", err)
	}
	return body, nil
}

func usualType(content *plan.Content) string {
	switch content.As {
	case plan.KindJSON:
		return "application/json"
	case plan.KindXML:
		return "application/xml"
	case plan.KindText:
		return "text/plain"
	}
	return "application/octet-stream"
}

func (c *Client) writeValue(content *plan.Content, codec *bind.Codec, from reflect.Value, contentType string) (*payload, error) {
	s := schemaOf(content)
	if content.As == plan.KindJSON && !c.shaper.Changes(s) {
		text, err := codec.Append(nil, from)
		return bytesPayload(text, contentType), err
	}
	valueOf := codec.EncodeJSON
	if content.As == plan.KindMultipart || content.As == plan.KindStreamedMultipart {
		valueOf = codec.Encode
	}
	v, err := c.outgoing(valueOf, from, s)
	if err != nil {
		return nil, err
	}
	switch content.As {
	case plan.KindJSON:
		return bytesPayload(value.Append(nil, v), contentType), nil
	case plan.KindXML:
		return bytesPayload(xmlbody.Write(c.layout, s, v), contentType), nil
	case plan.KindText:
		if v.IsNull() {
			v = value.String("")
		}
		return bytesPayload(media.Encode([]byte(encode.Text(v)), contentType)), nil
	case plan.KindForm:
		return bytesPayload([]byte(encode.Form(content, c.emptyFormNulls(content, v))), contentType), nil
	}
	return multipartPayload(content, c.emptyFormNulls(content, v))
}
