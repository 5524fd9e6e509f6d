-- Encodes JSON.


{-| An object of the fields that have a value.
-}
encodeObject : List ( String, Maybe Value ) -> Value
encodeObject fields =
    Encode.object (List.filterMap (\( name, value ) -> Maybe.map (Tuple.pair name) value) fields)


{-| `Nothing` is null.
-}
encodeNullable : (a -> Value) -> Maybe a -> Value
encodeNullable encode value =
    Maybe.map encode value |> Maybe.withDefault Encode.null


{-| `Absent` has no value.
-}
encodeField : (a -> Value) -> Field a -> Maybe Value
encodeField encode value =
    case value of
        Absent ->
            Nothing

        Null ->
            Just Encode.null

        Present present ->
            Just (encode present)


{-| A list that ends before its first missing item.
-}
encodeItems : List (Maybe Value) -> Value
encodeItems items =
    Encode.list identity (List.foldr (\value rest -> Maybe.map (\one -> one :: rest) value |> Maybe.withDefault []) [] items)


{-| Adds the fields of one object to another, which keeps its own.
-}
including : Value -> Value -> Value
including others value =
    Encode.object (fieldsOf others ++ fieldsOf value)


{-| Makes sure that an object has one of its branch's tags.
-}
tagged : String -> List Value -> Value -> Value
tagged name tags value =
    case ( Decode.decodeValue (Decode.field name (enumOf identity tags)) value, tags ) of
        ( Err _, tag :: _ ) ->
            including value (Encode.object [ ( name, tag ) ])

        _ ->
            value
