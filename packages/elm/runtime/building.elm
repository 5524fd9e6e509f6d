-- Builds a request.


{-| A request from its method, its path with `{parameters}`, and its declared answers.
-}
request : String -> String -> List (Answer failure success) -> Request failure success
request method template answers =
    Request method Nothing template [] [] NoBody [] Nothing Nothing answers


{-| The URL of an operation's own server.
-}
server : String -> Request failure success -> Request failure success
server address call =
    { call | server = Just address }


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
            case style of
                Label Exploded ->
                    "." ++ join (escape >> String.replace "." "%2E") "." "=" value

                Label _ ->
                    "." ++ join escape "," "," value

                Matrix inner ->
                    pairs escape escape inner name value
                        |> List.map
                            (\( key, part ) ->
                                if part == "" then
                                    ";" ++ key

                                else
                                    ";" ++ key ++ "=" ++ part
                            )
                        |> String.concat

                _ ->
                    simple escape style value
    in
    if filling == "" then
        call

    else
        { call | path = String.replace ("{" ++ name ++ "}") filling call.path }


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
    fieldsOf value |> List.concatMap (\( name, part ) -> queryPairs (styleOf styles name) name part) |> String.join "&"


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
    TextBody mediaType (toText value)


{-| JSON Lines, or a JSON text sequence.
-}
linesBody : String -> List Value -> Body
linesBody mediaType values =
    let
        start =
            if String.endsWith "json-seq" mediaType then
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


{-| Files go last, so that a server that streams them has every other field first.
-}
multipartBody : List ( String, Style ) -> List Part -> Body
multipartBody styles parts =
    let
        spread part =
            case part of
                ValuePart name value ->
                    ( List.map (\( key, one ) -> ValuePart key (Encode.string one)) (pairs identity identity (styleOf styles name) name value), [] )

                FilePart _ _ ->
                    ( [], [ part ] )

        ( values, files ) =
            List.unzip (List.map spread parts)
    in
    MultipartBody (List.concat (values ++ files))


{-| A part for each field of an object.
-}
valueParts : Value -> List Part
valueParts value =
    List.map (\( name, part ) -> ValuePart name part) (fieldsOf value)


{-| A part, if there is a value.
-}
valuePart : String -> Maybe Value -> List Part
valuePart name value =
    List.map (ValuePart name) (toList value)


{-| A part for each file.
-}
fileParts : String -> List File -> List Part
fileParts name files =
    List.map (FilePart name) files


{-| None or one.
-}
toList : Maybe a -> List a
toList value =
    List.filterMap identity [ value ]
