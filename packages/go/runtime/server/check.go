package server

import (
	"fmt"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"genruntime/media"
	"genruntime/plan"
	"genruntime/schema"
	"genruntime/value"
)

// conceal takes what is writeOnly out of a result.
func (s *Server) conceal(res *result) (err error) {
	for i, header := range res.headers {
		if declared := res.header(header.Key); declared != nil {
			if res.headers[i].Value, err = s.concealer.Shape(declared.Schema, header.Value); err != nil {
				return err
			}
		}
	}
	secrets := res.secrets
	switch {
	case secrets == nil || res.reader != nil:
	case res.items != nil:
		res.items = mapItems(res.items, func(item value.Value) (value.Value, error) { return s.concealer.Shape(secrets, item) })
	default:
		if err = res.makeTree(); err == nil {
			res.value, err = s.concealer.Shape(secrets, res.value)
		}
	}
	return err
}

func (res *result) header(name string) *plan.Parameter {
	if res.declared != nil {
		for _, declared := range res.declared.Headers {
			if strings.EqualFold(declared.Name, name) {
				return declared
			}
		}
	}
	return nil
}

// inspection holds one result to the description.
type inspection struct {
	validator *schema.Validator
	op        *plan.Operation
	status    int
}

func (in inspection) breach(fault string) error {
	return fmt.Errorf("the %d response of %s breaks the description: %s", in.status, in.op.Name, fault)
}

func (in inspection) value(s *schema.Schema, v value.Value, pointer string) error {
	for fault := range in.validator.Explain(s, v, pointer) {
		return in.breach(fault.Pointer + " " + fault.Message)
	}
	return nil
}

// check gives an error if a result breaks the description. The items of a stream are checked as they are sent.
func (in inspection) check(res *result) error {
	if res.declared == nil {
		return in.breach("this status is not declared")
	}
	for _, declared := range res.declared.Headers {
		if err := in.header(declared, res.headers); err != nil {
			return err
		}
	}

	contents := res.declared.Content
	switch {
	case res.content == nil && (len(contents) == 0 || in.op.Method == http.MethodHead || !takesBody(res.status)):
		return nil
	case res.content == nil:
		return in.breach("body is required")
	case len(contents) == 0:
		return in.breach("this status has no body")
	case !slices.Contains(contents, res.content):
		return in.breach("the media type " + res.content.MediaType + " is not declared")
	case res.namedType() != res.content.SentAs && media.NewChoice(mediaTypesOf(contents)).Choose(res.contentType) < 0:
		return in.breach("the media type " + res.contentType + " is not declared")
	}

	described := res.content.Schema
	switch {
	case described == nil || res.reader != nil:
		return nil
	case res.items != nil:
		index := -1
		res.items = mapItems(res.items, func(item value.Value) (value.Value, error) {
			index++
			return item, in.value(described, item, "body/"+strconv.Itoa(index))
		})
		return nil
	}
	if err := res.makeTree(); err != nil {
		return err
	}
	return in.value(described, res.value, "body")
}

func (in inspection) header(declared *plan.Parameter, headers []value.Member) error {
	pointer := value.PointerTo("headers", declared.Name)
	i := slices.IndexFunc(headers, func(m value.Member) bool { return strings.EqualFold(m.Key, declared.Name) })
	if i < 0 {
		if declared.Required {
			return in.breach(pointer + " is required")
		}
		return nil
	}
	values := []value.Value{headers[i].Value}
	if isSetCookie(declared.Name) && declared.Schema.HasType(schema.TypeString) {
		values = listOf(values[0])
	}
	for _, v := range values {
		if err := in.value(declared.Schema, v, pointer); err != nil {
			return err
		}
	}
	return nil
}
