-- Matches media types.


{-| Of the readers of one status, the one for a response. Servers are looser than their descriptions.
-}
chooseReader : Response -> List (Reader a) -> Maybe (Reader a)
chooseReader response readers =
    let
        actual =
            mediaTypeOf response

        family =
            String.concat (List.take 1 (String.split "/" actual)) ++ "/"

        having test =
            List.filter (\reader -> test (essenceOf reader.mediaType)) readers

        named essence =
            having ((==) essence)

        ifJson found =
            if isJsonType actual then
                found

            else
                []

        downloads =
            List.filter .isBinary (having ((/=) "multipart/form-data"))
    in
    if actual == "" then
        List.head readers

    else
        [ named ""
        , named actual
        , ifJson (named (family ++ "*+json") ++ named "application/json")
        , named (family ++ "*")
        , ifJson (having isJsonType)
        , named "*/*"
        , List.filter (\reader -> essenceOf reader.mediaType == bytesType) downloads
        , List.filter (\reader -> String.startsWith family reader.mediaType) downloads
        , downloads
        ]
            |> List.concat
            |> List.head
            |> Maybe.andThen (\reader -> chooseVersion response (named (essenceOf reader.mediaType)))


{-| Parameters select among the versions of one media type. Another value rules one out, unless it is a charset.
-}
chooseVersion : Response -> List (Reader a) -> Maybe (Reader a)
chooseVersion response versions =
    let
        sent =
            parametersOf (String.toLower (headerIn response "content-type"))

        score ( name, value ) =
            case Dict.get name sent of
                Nothing ->
                    Just 1

                Just actual ->
                    if name == "charset" && actual == value then
                        Just -1

                    else if name == "charset" then
                        Just 1

                    else if actual == value then
                        Just -1000

                    else
                        Nothing

        ranked reader =
            Dict.toList (parametersOf (String.toLower reader.mediaType))
                |> List.foldl (score >> Maybe.map2 (+)) (Just 0)
                |> Maybe.map (Tuple.pair reader)
    in
    if List.length versions == 1 then
        List.head versions

    else
        List.filterMap ranked versions |> List.sortBy Tuple.second |> List.head |> Maybe.map Tuple.first


{-| The `name=value` pairs of a header, by their names in lower case.
-}
parametersOf : String -> Dict String String
parametersOf value =
    let
        step char state =
            if state.isEscaped && (char == '"' || char == '\\') then
                { state | isEscaped = False, piece = state.piece ++ String.fromChar char }

            else if state.isEscaped then
                { state | isEscaped = False, piece = state.piece ++ String.fromList [ '\\', char ] }

            else if char == '"' then
                { state | isQuoted = not state.isQuoted }

            else if char == '\\' && state.isQuoted then
                { state | isEscaped = True }

            else if char == ';' && not state.isQuoted then
                { state | piece = "", pieces = state.piece :: state.pieces }

            else
                { state | piece = state.piece ++ String.fromChar char }

        end =
            String.foldl step { isQuoted = False, isEscaped = False, piece = "", pieces = [] } value

        pairOf piece =
            List.head (String.indexes "=" piece)
                |> Maybe.map (\at -> ( String.toLower (String.trim (String.left at piece)), String.trim (String.dropLeft (at + 1) piece) ))
    in
    Dict.fromList (List.filterMap pairOf (end.piece :: end.pieces))


headerIn : Response -> String -> String
headerIn response name =
    Maybe.withDefault "" (Dict.get name response.headers)


mediaTypeOf : Response -> String
mediaTypeOf response =
    essenceOf (headerIn response "content-type")


essenceOf : String -> String
essenceOf mediaType =
    String.toLower (String.trim (String.concat (List.take 1 (String.split ";" mediaType))))


charsetOf : String -> String
charsetOf mediaType =
    Maybe.withDefault "" (Dict.get "charset" (parametersOf (String.toLower mediaType)))


isJsonType : String -> Bool
isJsonType essence =
    List.any (\ending -> String.endsWith ending essence) [ "/json", "+json", "-json" ] || String.contains "/x-amz-json" essence


problemType : String
problemType =
    "application/problem+json"


bytesType : String
bytesType =
    "application/octet-stream"
