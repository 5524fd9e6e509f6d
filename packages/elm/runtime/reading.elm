-- Finds the declared answer that a response is.


isBinary : Request failure success -> Bool
isBinary call =
    List.any (.reader >> .isBinary) call.answers


fromText : Int -> String -> ( String, Bytes )
fromText _ content =
    ( content, Bytes.Encode.encode (Bytes.Encode.string "") )


fromBytes : Int -> Bytes -> ( String, Bytes )
fromBytes limit content =
    ( Bytes.Decode.decode (Bytes.Decode.string (min limit (Bytes.width content))) content |> Maybe.withDefault "", content )


resolve : (Int -> raw -> ( String, Bytes )) -> Request failure success -> Http.Response raw -> Result (Error failure) success
resolve open call outcome =
    let
        arrived metadata raw =
            let
                head =
                    Response metadata.statusCode (Dict.toList metadata.headers |> List.map (Tuple.mapFirst String.toLower) |> Dict.fromList) ""

                -- A download is not decoded as text.
                isDownload =
                    readerFor call head |> Maybe.map .isBinary |> Maybe.withDefault False

                ( string, content ) =
                    open
                        (if isDownload then
                            0

                         else
                            2 ^ 31
                        )
                        raw
            in
            read call { head | body = string } content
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
                Err (BadBody (mediaTypeOf response ++ " is not declared.") response)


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
    let
        readers =
            readersFor call response.status

        actual =
            mediaTypeOf response

        family =
            String.concat (List.take 1 (String.split "/" actual))

        covering =
            -- A problem is JSON too, but never the JSON that was promised.
            if actual == problemType then
                []

            else if String.endsWith "+json" actual || actual == "application/json" then
                [ family ++ "/*+json", "application/json", family ++ "/*", "*/*" ]

            else
                [ family ++ "/*", "*/*" ]
    in
    if actual == "" then
        List.head readers

    else
        List.head (List.concatMap (\mediaType -> List.filter (\reader -> reader.mediaType == mediaType) readers) ("" :: actual :: covering))


mediaTypeOf : Response -> String
mediaTypeOf response =
    Dict.get "content-type" response.headers
        |> Maybe.andThen (String.split ";" >> List.head)
        |> Maybe.withDefault ""
        |> String.trim
        |> String.toLower


problemType : String
problemType =
    "application/problem+json"
