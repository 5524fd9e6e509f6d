-- Decodes JSON.


{-| Starts a record. It fails on what is no object.
-}
object : constructor -> Decoder constructor
object constructor =
    Decode.map (always constructor) keys


{-| A field that must be there.
-}
required : String -> Decoder a -> Decoder (a -> b) -> Decoder b
required name decoder =
    also (Decode.field name decoder)


{-| A field that may be absent. A wrong value in it is still an error.
-}
optional : String -> Decoder a -> Decoder (Maybe a -> b) -> Decoder b
optional name decoder =
    also (ifPresent name (Decode.map Just decoder) Nothing)


{-| A field that may be absent or null.
-}
field : String -> Decoder a -> Decoder (Field a -> b) -> Decoder b
field name decoder =
    also (ifPresent name (Decode.oneOf [ Decode.null Null, Decode.map Present decoder ]) Absent)


{-| A field that always has one value, and so is not in the record.
-}
exactly : String -> Value -> Decoder a -> Decoder a
exactly name value =
    Decode.map2 (\_ record -> record) (Decode.field name (constant value Decode.value))


{-| The fields other than these.
-}
additional : List String -> Decoder a -> Decoder (Dict String a -> b) -> Decoder b
additional known decoder =
    Decode.keyValuePairs Decode.value
        |> Decode.andThen
            (\fields ->
                case Decode.decodeValue (Decode.dict decoder) (Encode.object (List.filter (\( name, _ ) -> not (List.member name known)) fields)) of
                    Ok others ->
                        Decode.succeed others

                    Err error ->
                        Decode.fail (Decode.errorToString error)
            )
        |> also


{-| A field that is read from the whole value.
-}
also : Decoder a -> Decoder (a -> b) -> Decoder b
also =
    Decode.map2 (|>)


{-| An item of a list that may end before it.
-}
item : Int -> Decoder a -> Decoder (Maybe a)
item index decoder =
    Decode.list Decode.value
        |> Decode.andThen
            (\items ->
                if List.length items > index then
                    Decode.map Just (Decode.index index decoder)

                else
                    Decode.succeed Nothing
            )


{-| The items of a list from an index on.
-}
itemsFrom : Int -> Decoder a -> Decoder (List a)
itemsFrom start decoder =
    Decode.list Decode.value
        |> Decode.andThen
            (\items -> List.foldr (\index -> Decode.map2 (::) (Decode.index index decoder)) (Decode.succeed []) (List.range start (List.length items - 1)))


{-| An integer that has not been rounded.
-}
int64 : Decoder Int
int64 =
    Decode.int
        |> Decode.andThen
            (\value ->
                if abs value < 2 ^ 53 then
                    Decode.succeed value

                else
                    Decode.fail "An integer past 2^53 can't be held exactly."
            )


{-| Fails on any other value.
-}
constant : Value -> Decoder a -> Decoder a
constant expected decoder =
    enumOf identity [ expected ] |> Decode.andThen (always decoder)


{-| An enum of strings.
-}
enum : (String -> Maybe a) -> Decoder a
enum fromString =
    Decode.string |> Decode.andThen (\value -> orFail ("\"" ++ value ++ "\" is not among the known values.") (fromString value))


{-| An enum of any values.
-}
enumOf : (a -> Value) -> List a -> Decoder a
enumOf encode members =
    Decode.map (Encode.encode 0) Decode.value
        |> Decode.andThen
            (\value -> List.filter (\member -> Encode.encode 0 (encode member) == value) members |> List.head |> orFail (value ++ " is not among the known values."))


{-| A union whose branch is named by a field. A branch with no tags takes all that no other has.
-}
discriminated : String -> List ( List String, Decoder a ) -> Decoder a
discriminated name branches =
    ifPresent name (Decode.map toText Decode.value) ""
        |> Decode.andThen
            (\tag ->
                (List.filter (Tuple.first >> List.member tag) branches ++ List.filter (Tuple.first >> List.isEmpty) branches)
                    |> List.head
                    |> Maybe.map Tuple.second
                    |> Maybe.withDefault (Decode.fail ("\"" ++ tag ++ "\" is no known " ++ name ++ "."))
            )


{-| Like `Decode.oneOf`, but the branches that know most of an object's fields are tried first.
-}
bestOf : List ( List String, Decoder a ) -> Decoder a
bestOf branches =
    Decode.oneOf [ keys, Decode.succeed [] ]
        |> Decode.andThen
            (\present ->
                List.indexedMap (\index ( known, decoder ) -> ( ( -(List.length (List.filter (\key -> List.member key known) present)), index ), decoder )) branches
                    |> List.sortBy Tuple.first
                    |> List.map Tuple.second
                    |> Decode.oneOf
            )


keys : Decoder (List String)
keys =
    Decode.map (List.map Tuple.first) (Decode.keyValuePairs Decode.value)


ifPresent : String -> Decoder a -> a -> Decoder a
ifPresent name decoder absent =
    -- `Decode.field` would also find what every JavaScript object inherits, such as `constructor`.
    Decode.maybe (Decode.field name Decode.value)
        |> Decode.andThen
            (\found ->
                if found == Nothing then
                    Decode.succeed False

                else
                    Decode.map (List.member name) keys
            )
        |> Decode.andThen
            (\isPresent ->
                if isPresent then
                    Decode.field name decoder

                else
                    Decode.succeed absent
            )


orFail : String -> Maybe a -> Decoder a
orFail reason value =
    Maybe.map Decode.succeed value |> Maybe.withDefault (Decode.fail reason)
