package client

import (
	"cmp"
	"slices"
	"strings"

	"genruntime/plan"
	"genruntime/schema"
	"genruntime/split"
	"genruntime/value"
)

// eventSchemas has the schema of each event's data, by the event's name. That of any other is under "".
type eventSchemas map[string]*schema.Schema

func (c *Client) eventSchemas(content *plan.Content) eventSchemas {
	if content.As == plan.KindEventData {
		return eventSchemas{"": schemaOf(content)}
	}
	graph, found := c.api.Graph, map[string][]*schema.Schema{}
	for _, envelope := range c.branchesOf(schemaOf(content), map[*schema.Schema]bool{}) {
		properties := graph.Outline(envelope).Properties
		var names []string
		for _, s := range graph.WithInPlace(cmp.Or(properties["event"], schema.Any)) {
			names = append(names, value.Array(s.Listed()...).Strings()...)
		}
		if names == nil {
			names = []string{""}
		}
		for _, name := range names {
			found[name] = append(found[name], cmp.Or(properties["data"], schema.Any))
		}
	}
	schemas := eventSchemas{}
	for name, all := range found {
		schemas[name] = graph.Combine(schema.AnyOf, all)
	}
	return schemas
}

// branchesOf gives the branches of a union at any depth, or else s itself.
func (c *Client) branchesOf(s *schema.Schema, seen map[*schema.Schema]bool) (leaves []*schema.Schema) {
	seen[s] = true
	for _, part := range c.api.Graph.Flatten(s) {
		for _, branch := range slices.Concat(part.OneOf, part.AnyOf) {
			if !seen[branch] {
				leaves = append(leaves, c.branchesOf(branch, seen)...)
			}
		}
	}
	if leaves == nil {
		return []*schema.Schema{s}
	}
	return leaves
}

// readEvent gives an absent value for an event that is to be skipped, and errOver for the one that ends the stream.
func (c *Client) readEvent(content *plan.Content, schemas eventSchemas, event split.Event) (value.Value, error) {
	name := "message"
	if event.Event != nil {
		name = cmp.Or(*event.Event, name)
	}
	data, err := c.readData(schemas, name, event.Data)
	if err != nil || data.IsAbsent() || content.As == plan.KindEventData {
		return data, err
	}
	envelope := []value.Member{{Key: "data", Value: data}}
	if event.Event != nil {
		envelope = append(envelope, value.Member{Key: "event", Value: value.String(*event.Event)})
	}
	if event.ID != nil {
		envelope = append(envelope, value.Member{Key: "id", Value: value.String(*event.ID)})
	}
	if event.Retry != nil {
		envelope = append(envelope, value.Member{Key: "retry", Value: value.Int(*event.Retry)})
	}
	return value.Object(envelope...), nil
}

func (c *Client) readData(schemas eventSchemas, name, text string) (value.Value, error) {
	kinds := schema.AnyKind
	if expected := cmp.Or(schemas[name], schemas[""]); expected != nil {
		if kinds = c.api.Graph.Outline(expected).Kinds; kinds.Has(schema.KindString) {
			return c.readLeaf(expected, text)
		}
	}
	switch strings.TrimSpace(text) {
	case "[DONE]":
		return value.Value{}, errOver
	case "":
		return value.Value{}, nil
	}
	data, err := value.Parse(text, nesting)
	// Such as a ping, which a server sends to keep the connection open.
	if schemas[name] == nil && name != "message" && (err != nil || !kinds.Has(schema.KindOf(data))) {
		return value.Value{}, nil
	}
	if err != nil && kinds == schema.AnyKind && c.takesText(schemas) {
		return value.String(text), nil
	}
	return data, err
}

func (c *Client) takesText(schemas eventSchemas) bool {
	for _, s := range schemas {
		if c.api.Graph.Outline(s).Kinds.Has(schema.KindString) {
			return true
		}
	}
	return false
}
