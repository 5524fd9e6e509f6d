-- Builds a request.


{-| A request from its method, its path with `{parameters}`, and its declared answers.
-}
request : String -> String -> List (Answer failure success) -> Request failure success
request method template answers =
-- #if serverPaths
    Request method Nothing [] template [] [] NoBody [] Nothing Nothing answers
-- #else
    Request method Nothing template [] [] NoBody [] Nothing Nothing answers
-- #end


{-| The URL of an operation's own server.
-}
server : String -> Request failure success -> Request failure success
server address call =
    { call | server = Just address }


{-| Each path of the description's first server, with the path that the operation's own has in its place.
-}
serverPath : List ( String, String ) -> Request failure success -> Request failure success
serverPath paths call =
    { call | serverPaths = paths }


{-| How a value becomes text. `Joined` is the default style when it is not exploded.
-}
type Style
    = Joined
    | Exploded
    | Delimited String
    | Label Style
    | Matrix Style
    | Reserved Style
    | DeepObject
    | AsJson
    | AsText


{-| An empty value leaves its place unfilled, and so the request unsent.
-}
path : String -> Style -> Value -> Request failure success -> Request failure success
path name style value call =
    let
        filling =
            pathText name escape style value
    in
    if filling == "" then
        call

    else
        { call | path = String.replace ("{" ++ name ++ "}") filling call.path }


pathText : String -> (String -> String) -> Style -> Value -> String
pathText name clean style value =
    let
        delimiters inner =
            case ( inner, isSingle value ) of
                ( Matrix _, True ) ->
                    ";"

                ( Matrix _, False ) ->
                    ";,="

                ( _, True ) ->
                    ""

                _ ->
                    ",="

        matrixPair ( key, part ) =
            if part == "" then
                ";" ++ key

            else
                ";" ++ key ++ "=" ++ part
    in
    case style of
        Reserved inner ->
            pathText name (escapeLeaving (String.filter (\sign -> not (String.any ((==) sign) (delimiters inner))) "!$&'()*+,:;=@")) inner value

        Label Exploded ->
            "." ++ join (clean >> String.replace "." "%2E") "." "=" value

        Label _ ->
            "." ++ join clean "," "," value

        Matrix inner ->
            String.concat (List.map matrixPair (pairs escape clean inner name value))

        _ ->
            simple clean style value


{-| Adds a parameter to the query, if there is a value.
-}
query : String -> Style -> Maybe Value -> Request failure success -> Request failure success
query name style value call =
    { call | query = call.query ++ List.concatMap (queryPairs style name) (toList value) }


{-| Adds a header, if there is a value.
-}
header : String -> Style -> Maybe Value -> Request failure success -> Request failure success
header name style value call =
    let
        -- JSON has its own escapes for what a header can't hold.
        ascii code =
            if code < 127 then
                String.fromChar (Char.fromCode code)

            else if code > 0xFFFF then
                ascii (0xD800 + (code - 0x00010000) // 1024) ++ ascii (0xDC00 + modBy 1024 code)

            else
                "\\u" ++ String.concat (List.map (\unit -> hexDigit (modBy 16 (code // unit))) [ 4096, 256, 16, 1 ])

        hexDigit digit =
            String.slice digit (digit + 1) "0123456789abcdef"

        clean =
            if style == AsJson then
                String.toList >> List.map (Char.toCode >> ascii) >> String.concat

            else
                identity
    in
    { call | headers = call.headers ++ List.map (\one -> ( name, simple clean style one )) (toList value) }


{-| The whole query, as one value. With `Exploded` it is a form.
-}
querystring : Style -> Maybe Value -> Request failure success -> Request failure success
querystring style value call =
    { call
        | query =
            List.map
                (if style == Exploded then
                    formString []

                 else
                    simple escape style
                )
                (toList value)
    }


{-| A URL-encoded form. A field with no style is repeated if it is a list, and JSON if it is an object.
-}
formString : List ( String, Style ) -> Value -> String
formString styles value =
    fieldsOf value
        |> List.filter (\( name, part ) -> not (isNull part) || styleOf styles name == AsJson)
        |> List.concatMap (\( name, part ) -> queryPairs (styleOf styles name) name part)
        |> String.join "&"


{-| The alternatives, each with the schemes that it needs.
-}
security : List (List String) -> Request failure success -> Request failure success
security alternatives call =
    { call | security = alternatives }


{-| Sets the body, if there is one.
-}
body : Maybe Body -> Request failure success -> Request failure success
body content call =
    { call | body = Maybe.withDefault NoBody content }


{-| From its media type and its value.
-}
jsonBody : String -> Value -> Body
jsonBody mediaType value =
    TextBody mediaType (Encode.encode 0 value)


{-| A scalar as text.
-}
textBody : String -> Value -> Body
textBody mediaType value =
    encodeText mediaType (toText value)


{-| JSON Lines, or a JSON text sequence.
-}
linesBody : String -> List Value -> Body
linesBody mediaType values =
    let
        start =
            if String.contains "json-seq" mediaType then
                "\u{001E}"

            else
                ""
    in
    TextBody mediaType (String.concat (List.map (\value -> start ++ Encode.encode 0 value ++ "\n") values))


{-| From the styles of its fields and its value.
-}
formBody : List ( String, Style ) -> Value -> Body
formBody styles value =
    TextBody "application/x-www-form-urlencoded" (formString styles value)


{-| Gives a body's media type its parameters.
-}
withMediaType : String -> Body -> Body
withMediaType mediaType content =
    case content of
        TextBody _ value ->
            TextBody mediaType value

        _ ->
            content


{-| None or one.
-}
toList : Maybe a -> List a
toList value =
    List.filterMap identity [ value ]
