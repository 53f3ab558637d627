% Four pairs, whose two features agree or differ. Inference alone cannot see that an odd ring of differences fails.
bot sub [four, pair, bool].
  bool sub [plus, minus].
  four sub [] intro [w:pair, x:pair, y:pair, z:pair].
  pair sub [same, other] intro [f:bool, g:bool].
    same sub [pp, mm].
    other sub [pm, mp].
    pp sub [] intro [f:plus, g:plus].
    mm sub [] intro [f:minus, g:minus].
    pm sub [] intro [f:plus, g:minus].
    mp sub [] intro [f:minus, g:plus].
