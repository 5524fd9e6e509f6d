-- Writes a value as text, in the styles of OpenAPI.


type Parts
    = Single
    | Items (List Value)
    | Fields (List ( String, Value ))


partsOf : Value -> Parts
partsOf =
    Decode.decodeValue (Decode.oneOf [ Decode.map Items (Decode.list Decode.value), Decode.map Fields (Decode.keyValuePairs Decode.value) ])
        >> Result.withDefault Single


fieldsOf : Value -> List ( String, Value )
fieldsOf =
    Decode.decodeValue (Decode.keyValuePairs Decode.value) >> Result.withDefault []


{-| What a style can't express is sent as JSON.
-}
toText : Value -> String
toText value =
    case Decode.decodeValue Decode.string value of
        Ok string ->
            string

        Err _ ->
            Encode.encode 0 value


escape : String -> String
escape value =
    List.foldl (\( sign, code ) -> String.replace sign code)
        (Url.percentEncode value)
        [ ( "!", "%21" ), ( "'", "%27" ), ( "(", "%28" ), ( ")", "%29" ), ( "*", "%2A" ) ]


{-| Lets reserved signs and escapes through, except those that would end the value or change it.
-}
escapeLeavingReserved : String -> String
escapeLeavingReserved value =
    let
        unescaped =
            List.foldl (\sign -> String.replace (escape sign) sign) (escape value) (String.split "" "!$'()*,/:;=?@")

        restore piece =
            if String.length (String.filter Char.isHexDigit (String.left 2 piece)) == 2 then
                "%" ++ piece

            else
                "%25" ++ piece
    in
    case String.split "%25" unescaped of
        start :: pieces ->
            start ++ String.concat (List.map restore pieces)

        [] ->
            unescaped


styleOf : List ( String, Style ) -> String -> Style
styleOf styles name =
    Dict.get name (Dict.fromList styles) |> Maybe.withDefault AsText


join : (String -> String) -> String -> String -> Value -> String
join clean separator assignment value =
    case partsOf value of
        Single ->
            clean (toText value)

        Items items ->
            String.join separator (List.map (toText >> clean) items)

        Fields fields ->
            String.join separator (List.map (\( key, part ) -> clean key ++ assignment ++ clean (toText part)) fields)


simple : (String -> String) -> Style -> Value -> String
simple clean style value =
    case style of
        AsJson ->
            clean (Encode.encode 0 value)

        AsText ->
            clean (toText value)

        Exploded ->
            join clean "," "=" value

        Delimited sign ->
            join clean (clean sign) (clean sign) value

        _ ->
            join clean "," "," value


pairs : (String -> String) -> (String -> String) -> Style -> String -> Value -> List ( String, String )
pairs cleanKey clean style name value =
    let
        within key =
            pairs cleanKey clean DeepObject (name ++ "[" ++ key ++ "]")
    in
    case ( style, partsOf value ) of
        ( Reserved inner, _ ) ->
            pairs cleanKey clean inner name value

        ( DeepObject, Fields fields ) ->
            List.concatMap (\( key, part ) -> within key part) fields

        ( DeepObject, Items items ) ->
            if List.all (\part -> partsOf part == Single) items then
                pairs cleanKey clean AsText name value

            else
                List.concat (List.indexedMap (String.fromInt >> within) items)

        ( Exploded, Fields fields ) ->
            List.concatMap (\( key, part ) -> pairs cleanKey clean AsText key part) fields

        ( Exploded, Items _ ) ->
            pairs cleanKey clean AsText name value

        ( AsText, Items items ) ->
            List.map (\part -> ( cleanKey name, clean (toText part) )) items

        _ ->
            [ ( cleanKey name, simple clean style value ) ]


queryPairs : Style -> String -> Value -> List String
queryPairs style name value =
    let
        clean =
            case style of
                Reserved _ ->
                    escapeLeavingReserved

                _ ->
                    escape
    in
    List.map (\( key, part ) -> key ++ "=" ++ part) (pairs escape clean style name value)
