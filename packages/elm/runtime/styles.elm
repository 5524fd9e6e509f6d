-- Writes a value as text, in the styles of OpenAPI.


type Parts
    = Single
    | Items (List Value)
    | Fields (List ( String, Value ))


{-| Text has no null, so such a part is left out.
-}
partsOf : Value -> Parts
partsOf value =
    case ( Decode.decodeValue (Decode.list Decode.value) value, Decode.decodeValue (Decode.keyValuePairs Decode.value) value ) of
        ( Ok items, _ ) ->
            Items (List.filter (not << isNull) items)

        ( _, Ok fields ) ->
            Fields (List.filter (not << isNull << Tuple.second) fields)

        _ ->
            Single


isSingle : Value -> Bool
isSingle value =
    case partsOf value of
        Single ->
            True

        _ ->
            False


isNull : Value -> Bool
isNull value =
    Decode.decodeValue (Decode.null ()) value == Ok ()


{-| Makes an empty text of each null at these paths of keys, in which `*` stands for any key or index.
-}
emptyAt : List (List String) -> Value -> Value
emptyAt paths value =
    let
        within key =
            emptyAt (pathsWithin key paths)
    in
    if List.member [] paths && isNull value then
        Encode.string ""

    else
        case ( Decode.decodeValue (Decode.list Decode.value) value, fieldsOf value ) of
            ( Ok items, _ ) ->
                Encode.list identity (List.indexedMap (String.fromInt >> within) items)

            ( _, [] ) ->
                value

            ( _, fields ) ->
                Encode.object (List.map (\( key, part ) -> ( key, within key part )) fields)


pathsWithin : String -> List (List String) -> List (List String)
pathsWithin key =
    List.filter (\steps -> List.head steps == Just key || List.head steps == Just "*") >> List.map (List.drop 1)


fieldsOf : Value -> List ( String, Value )
fieldsOf =
    Decode.decodeValue (Decode.keyValuePairs Decode.value) >> Result.withDefault []


{-| What a style can't express is sent as JSON. A null that must be sent is empty.
-}
toText : Value -> String
toText value =
    case Decode.decodeValue (Decode.oneOf [ Decode.string, Decode.null "" ]) value of
        Ok string ->
            string

        Err _ ->
            Encode.encode 0 value


escape : String -> String
escape value =
    List.foldl (\( sign, code ) -> String.replace sign code)
        (Url.percentEncode value)
        [ ( "!", "%21" ), ( "'", "%27" ), ( "(", "%28" ), ( ")", "%29" ), ( "*", "%2A" ) ]


{-| Lets these signs through, and escapes that the value has already.
-}
escapeLeaving : String -> String -> String
escapeLeaving signs value =
    let
        unescaped =
            List.foldl (\sign -> String.replace (escape sign) sign) (escape value) (String.split "" signs)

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
            if List.all isSingle items then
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
                    escapeLeaving "!$'()*,/:;=?@"

                _ ->
                    escape
    in
    List.map (\( key, part ) -> key ++ "=" ++ part) (pairs escape clean style name value)
