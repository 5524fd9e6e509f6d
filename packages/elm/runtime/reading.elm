-- Finds the declared answer that a response is.


isBinary : Request failure success -> Bool
isBinary call =
    List.any (.reader >> .isBinary) call.answers


{-| The browser has decoded it by its charset.
-}
fromText : Maybe String -> String -> ( Maybe String, Bytes )
fromText _ content =
    ( Just content, Bytes.Encode.encode (Bytes.Encode.string "") )


{-| Without a charset, it is not decoded as text.
-}
fromBytes : Maybe String -> Bytes -> ( Maybe String, Bytes )
fromBytes charset content =
    ( Maybe.withDefault (Just "") (Maybe.map (\name -> decodeText name content) charset), content )


resolve : (Maybe String -> raw -> ( Maybe String, Bytes )) -> Request failure success -> Http.Response raw -> Result (Error failure) success
resolve open call outcome =
    let
        arrived metadata raw =
            let
                head =
                    Response metadata.statusCode (Dict.toList metadata.headers |> List.map (Tuple.mapFirst String.toLower) |> Dict.fromList) ""

                reader =
                    readerFor call head

                charset =
                    if Maybe.map .isBinary reader == Just True then
                        Nothing

                    else
                        Just (charsetOf (headerIn head "content-type"))
            in
            case open charset raw of
                ( Just string, content ) ->
                    read call { head | body = string } content

                ( Nothing, content ) ->
                    if Maybe.withDefault "" (Maybe.map .mediaType reader) == "" then
                        read call head content

                    else
                        Err (BadBody ("The text can't be read as " ++ headerIn head "content-type" ++ ".") head)
    in
    case outcome of
        Http.BadUrl_ address ->
            Err (BadRequest ("The browser can't send " ++ call.method ++ " to " ++ String.concat (List.take 1 (String.split "?" address))))

        Http.Timeout_ ->
            Err Timeout

        Http.NetworkError_ ->
            Err NetworkError

        Http.BadStatus_ metadata raw ->
            arrived metadata raw

        Http.GoodStatus_ metadata raw ->
            arrived metadata raw


read : Request failure success -> Response -> Bytes -> Result (Error failure) success
read call response content =
    case readerFor call response of
        Just reader ->
            reader.read response content
                |> Result.mapError (\reason -> BadBody reason response)
                |> Result.andThen (Result.mapError Failed)

        Nothing ->
            if List.isEmpty (readersFor call response.status) then
                Err (UndeclaredStatus response)

            else
                Err (BadBody (headerIn response "content-type" ++ " is not declared.") response)


{-| Those of the most specific status that covers a code.
-}
readersFor : Request failure success -> Int -> List (Reader (Result failure success))
readersFor call code =
    [ String.fromInt code, String.fromInt (code // 100) ++ "XX", "default" ]
        |> List.map (\key -> List.filter (\answer -> answer.status == key) call.answers)
        |> List.filter (not << List.isEmpty)
        |> List.head
        |> Maybe.withDefault []
        |> List.map .reader


readerFor : Request failure success -> Response -> Maybe (Reader (Result failure success))
readerFor call response =
    chooseReader response (readersFor call response.status)
