package trial

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"genruntime/bind"
	"genruntime/plan"
	"genruntime/sample"
	"genruntime/value"
)

// An Override changes the sample request of a test.
type Override func(*changes)

type changes struct {
	parameters []parameter
	bodies     []any
	principal  any
}

type parameter struct {
	in    plan.Location
	name  string
	given any
}

// Parameter sets a parameter. With nil it is left out.
func Parameter(in plan.Location, name string, given any) Override {
	return func(c *changes) { c.parameters = append(c.parameters, parameter{in, name, given}) }
}

// Body is laid over the sample's body. A binary body takes a []byte or a string.
func Body(given any) Override {
	return func(c *changes) { c.bodies = append(c.bodies, given) }
}

// As sets the principal that every credential gives.
func As(principal any) Override {
	return func(c *changes) { c.principal = principal }
}

func (c *changes) apply(op *plan.Operation, request *sample.Request) (err error) {
	for _, one := range c.parameters {
		i := slices.IndexFunc(op.Parameters, func(p *plan.Parameter) bool {
			return p.In == one.in && (p.Name == one.name || p.In == plan.InHeader && strings.EqualFold(p.Name, one.name))
		})
		if i < 0 {
			return fmt.Errorf("%s has no %s parameter called %s", op.Name, one.in, one.name)
		}
		if request.Parameters[i], err = overlaid(request.Parameters[i], one.given, false); err != nil {
			return fmt.Errorf("the value for %s: %w", one.name, err)
		}
	}
	for _, given := range c.bodies {
		body := &request.Body
		bytes, isBytes := given.([]byte)
		text, isText := given.(string)
		switch {
		case body.Content == nil:
			return fmt.Errorf("%s takes no body", op.Name)
		case body.Content.As != plan.KindBinary:
			hasFiles := body.Content.As == plan.KindMultipart || body.Content.As == plan.KindStreamedMultipart
			if body.Value, err = overlaid(body.Value, given, hasFiles); err != nil {
				return fmt.Errorf("the value for the body: %w", err)
			}
		case isBytes || isText:
			body.Bytes = append([]byte(text), bytes...)
		default:
			return fmt.Errorf("the body of %s is binary, and needs a []byte or a string", op.Name)
		}
	}
	return nil
}

func overlaid(under value.Value, given any, hasFiles bool) (value.Value, error) {
	if given == nil {
		return value.Value{}, nil
	}
	codec := bind.CodecOf(reflect.TypeOf(given))
	encode := codec.EncodeJSON
	if hasFiles {
		encode = codec.Encode
	}
	over, err := encode(reflect.ValueOf(given))
	return merged(under, over), err
}

// merged lays objects over each other at any depth. Any other value replaces the one under it.
func merged(under, over value.Value) value.Value {
	if under.Kind() != value.KindObject || over.Kind() != value.KindObject {
		return over
	}
	members := slices.Clone(under.Members())
	for _, member := range over.Members() {
		members = append(members, value.Member{Key: member.Key, Value: merged(under.Get(member.Key), member.Value)})
	}
	return value.Object(members...)
}
