package xmlbody

import (
	"slices"
	"strings"
)

// A nodeType is one of the XML Object's.
type nodeType string

const (
	elementNode   nodeType = "element"
	attributeNode nodeType = "attribute"
	textNode      nodeType = "text"
	cdataNode     nodeType = "cdata"
	noNode        nodeType = "none"
)

func (t nodeType) isText() bool  { return t == textNode || t == cdataNode }
func (t nodeType) isNamed() bool { return t == elementNode || t == attributeNode }

// A node is an element, an attribute, or a text between elements.
type node struct {
	is nodeType
	// name has no prefix.
	name, namespace string
	// text is all that an element has of its own.
	text string
	// order is its place in the document.
	order                int
	isNil, isTaken       bool
	attributes, elements []*node
	// content is an element's elements, and the texts between them that are not blank.
	content []*node
}

// isHint tells xsi:type and its kin, which are no part of a value unless a property names them.
func (n *node) isHint() bool {
	return n.is == attributeNode && n.namespace == instanceNamespace
}

func isBlank(text string) bool {
	return strings.TrimSpace(text) == ""
}

type parser struct {
	scanner
	reading Reading
	count   int
	// bindings has the namespaces of each prefix, the innermost last.
	bindings map[string][]string
}

func parseDocument(text string, reading Reading) (*node, error) {
	p := &parser{scanner: scanner{text: text}, reading: reading, bindings: map[string][]string{}}
	if err := p.begin(); err != nil {
		return nil, err
	}
	if err := p.remarks(); err != nil {
		return nil, err
	}
	if p.sees("<!") {
		return nil, &Fault{Message: "must not have a DTD"}
	}
	root, err := p.element(1)
	if err == nil {
		err = p.remarks()
	}
	if err == nil && p.at < len(p.text) {
		err = p.malformed()
	}
	return root, err
}

// named reads the name of a new node, which keeps its prefix for now.
func (p *parser) named(is nodeType) (*node, error) {
	name := p.name()
	if name == "" {
		return nil, p.malformed()
	}
	if p.count++; p.reading.Elements > 0 && p.count > p.reading.Elements {
		return nil, ErrTooMany
	}
	return &node{is: is, name: name, order: p.count}, nil
}

func (p *parser) element(depth int) (*node, error) {
	if !p.take("<") {
		return nil, p.malformed()
	}
	if depth > p.reading.Nesting {
		return nil, ErrTooDeep
	}
	element, err := p.named(elementNode)
	if err != nil {
		return nil, err
	}
	attributes, err := p.attributes()
	if err != nil {
		return nil, err
	}
	written := element.name
	declared := p.bind(element, attributes)
	if !p.take("/>") {
		if !p.take(">") {
			return nil, p.malformed()
		}
		if err := p.content(element, depth); err != nil {
			return nil, err
		}
		isMatch := p.name() == written
		if p.space(); !isMatch || !p.take(">") {
			return nil, p.malformed()
		}
	}
	for _, prefix := range declared {
		p.bindings[prefix] = p.bindings[prefix][:len(p.bindings[prefix])-1]
	}
	return element, nil
}

func (p *parser) attributes() ([]*node, error) {
	var attributes []*node
	seen := map[string]bool{}
	for p.space() && !p.sees(">") && !p.sees("/>") {
		attribute, err := p.named(attributeNode)
		if err != nil {
			return nil, err
		}
		if seen[attribute.name] {
			return nil, p.malformed()
		}
		seen[attribute.name] = true
		if attribute.text, err = p.attributeValue(); err != nil {
			return nil, err
		}
		attributes = append(attributes, attribute)
	}
	return attributes, nil
}

// bind turns the prefixes of an element and its attributes into namespaces, and gives those that it declares.
func (p *parser) bind(element *node, attributes []*node) (declared []string) {
	attributes = slices.DeleteFunc(attributes, func(attribute *node) bool {
		prefix, isDeclaration := strings.CutPrefix(attribute.name, "xmlns:")
		if attribute.name == "xmlns" {
			prefix, isDeclaration = "", true
		}
		if isDeclaration {
			p.bindings[prefix] = append(p.bindings[prefix], attribute.text)
			declared = append(declared, prefix)
		}
		return isDeclaration
	})
	for _, attribute := range attributes {
		if prefix, name := splitName(attribute.name); prefix != "" {
			attribute.name, attribute.namespace = name, p.namespaceOf(prefix)
		}
		if attribute.isHint() && attribute.name == "nil" {
			element.isNil = attribute.text == "true" || attribute.text == "1"
		} else {
			element.attributes = append(element.attributes, attribute)
		}
	}
	prefix, name := splitName(element.name)
	element.name, element.namespace = name, p.namespaceOf(prefix)
	return declared
}

func (p *parser) namespaceOf(prefix string) string {
	if bound := p.bindings[prefix]; len(bound) > 0 {
		return bound[len(bound)-1]
	}
	return usualNamespaceOf(prefix)
}

// usualNamespaceOf knows xsi too, since many documents use it and never declare it.
func usualNamespaceOf(prefix string) string {
	switch prefix {
	case "xml":
		return xmlNamespace
	case "xsi":
		return instanceNamespace
	}
	return ""
}

// content reads up to the name in the end tag.
func (p *parser) content(element *node, depth int) error {
	var own strings.Builder
	for {
		start := own.Len()
		if err := p.run(&own); err != nil {
			return err
		}
		if text := own.String()[start:]; !isBlank(text) {
			element.content = append(element.content, &node{is: textNode, text: text})
		}
		if p.take("</") {
			element.text = own.String()
			return nil
		}
		child, err := p.element(depth + 1)
		if err != nil {
			return err
		}
		element.elements, element.content = append(element.elements, child), append(element.content, child)
	}
}

// run reads text up to the next tag. Comments and CDATA sections don't end it.
func (p *parser) run(into *strings.Builder) error {
	for {
		text, err := p.characters()
		if err != nil {
			return err
		}
		into.WriteString(text)
		if p.take("<![CDATA[") {
			section, isClosed := p.until("]]>")
			if !isClosed {
				return p.malformed()
			}
			into.WriteString(section)
		} else if found, err := p.remark(); !found {
			return err
		}
	}
}
